/** The keys of a table of labels, with their type. */
export const namesOf = <Name extends string>(labels: Record<Name, unknown>): Name[] => Object.keys(labels) as Name[];
