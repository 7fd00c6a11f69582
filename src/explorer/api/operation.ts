/** The text of an operation, with the types that were generated for it. */
export interface Operation<Data, Variables> {
  readonly text: string;
  /** Never set: it only carries the types. */
  readonly types?: (variables: Variables) => Data;
}
