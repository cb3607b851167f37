export interface View {
  element: HTMLElement;
  /** Called whenever the view is opened, with the part of the address after the question mark. */
  enter?: (query: URLSearchParams) => void;
}
