/** Something that a container may need to do with its elements, and that a type may lack. */
export type Capability =
  'constructible' | 'destructible' | 'copyable' | 'comparable' | 'orderable' | 'hashable';
