/** Vite makes such a module a class of workers whose code is in the bundle. */
declare module "*?worker&inline" {
  const InlineWorker: new () => Worker;
  export default InlineWorker;
}
