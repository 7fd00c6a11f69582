import { render } from 'preact';

render(<a href="graphql">GraphiQL</a>, document.getElementById('app') ?? document.body);
