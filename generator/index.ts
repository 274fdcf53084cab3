export * from './kinds/hash/index.js';
export * from './kinds/linked-list/index.js';
export * from './kinds/list/index.js';
export * from './kinds/priority-map/index.js';
export * from './kinds/priority-queue/index.js';
export * from './kinds/queue/index.js';
export { type StringOptions, string } from './kinds/string.js';
export * from './kinds/tree/index.js';
export { vector } from './kinds/vector/index.js';
export { GeneratorError } from './model/errors.js';
export type { GeneratedType, TypeOptions, Visibility } from './model/generated-type.js';
export {
  type AllocatorOptions,
  defineModule,
  type FunctionSignature,
  type Module,
  type ModuleOptions,
} from './model/module.js';
export type { CType } from './model/type.js';
export { type GeneratedFile, generate } from './output/generate.js';
export type { Element, ScalarName } from './types/element.js';
export { record } from './types/record.js';
export { type ReferenceOptions, reference } from './types/reference.js';
export { type UserTypeOptions, userType } from './types/user-type.js';
