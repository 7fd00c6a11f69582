import { GraphQLError } from 'graphql';
import { maskError as maskAny } from 'graphql-yoga';
import { Failure } from '../../events/failure.js';

/**
 * A failure whose code starts with BAD_ is the client's, and is shown with that code. Any other may
 * name the store or a path, and is masked.
 */
export function maskError(error: unknown, message: string): Error {
  const cause = error instanceof GraphQLError ? error.originalError : error;
  if (!(cause instanceof Failure && cause.code.startsWith('BAD_'))) {
    return maskAny(error, message, false);
  }
  const { nodes, path } = error instanceof GraphQLError ? error : { nodes: null, path: null };
  return new GraphQLError(cause.message, { nodes, path, extensions: { code: cause.code } });
}

export function badArgument(message: string): Failure {
  return new Failure('BAD_ARGUMENT', message);
}
