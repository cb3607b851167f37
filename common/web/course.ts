// What the build tells the page, in the element #course.

export interface Lab {
  /** As in the address: lab3. */
  id: string;
  program: string;
  title: string;
  /** An assistant's own: the path of the tasks file, and the base 64 of it and of its meshes. */
  tasks?: { path: string; files: Record<string, string> };
}

export interface Course {
  labs: Lab[];
  /** The manual's pages. Each of them, and each lab, has its text in a template with its id. */
  pages: { id: string; title: string }[];
  worker: string;
  /** In gzip and base 64. */
  modules: { labs: string; gnuplot: string };
}
