import type { ComponentChildren, VNode } from 'preact';
import { useId, useLayoutEffect } from 'preact/hooks';
import { ENDPOINT } from '../api/client.js';
import { withValues } from '../api/graphiql.js';
import type { Operation } from '../api/operation.js';

/** A view's heading. It also names the tab. */
export function Heading(props: { title: string; children?: ComponentChildren }): VNode {
  const { title, children } = props;
  useLayoutEffect(() => {
    document.title = title ? `${title} · IPC history` : 'IPC history';
  }, [title]);
  return <h1>{children ?? title}</h1>;
}

interface PanelProps {
  readonly title: string;
  readonly tools?: ComponentChildren;
  readonly children: ComponentChildren;
}

export function Panel({ title, tools, children }: PanelProps): VNode {
  const id = useId();
  return (
    <section class="panel" aria-labelledby={id}>
      <div class="panel-head">
        <h2 id={id}>{title}</h2>
        {tools}
      </div>
      {children}
    </section>
  );
}

export function QueryLink<Variables>(props: {
  operation: Operation<unknown, Variables>;
  variables: NoInfer<Variables>;
}): VNode {
  const query = withValues(props.operation, props.variables);
  return (
    <a class="query-link" href={`${ENDPOINT}?${new URLSearchParams({ query })}`} target="_blank">
      Open in GraphiQL
    </a>
  );
}

export function Toggle(props: {
  checked: boolean;
  onChange: (checked: boolean) => void;
  children: ComponentChildren;
}): VNode {
  return (
    <label class="toggle">
      <input
        type="checkbox"
        checked={props.checked}
        onChange={(event) => props.onChange(event.currentTarget.checked)}
      />
      {props.children}
    </label>
  );
}

/** For what may be wider than the screen. It takes the focus, so that the arrow keys scroll it. */
export function Scroller(props: { label: string; children: ComponentChildren }): VNode {
  return (
    <div class="scroller" role="group" aria-label={props.label} tabIndex={0}>
      {props.children}
    </div>
  );
}
