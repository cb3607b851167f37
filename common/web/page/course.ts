import type { Course } from "../course.ts";

export const course = JSON.parse(document.getElementById("course")?.textContent ?? "") as Course;

export function fromBase64(text: string): Uint8Array<ArrayBuffer> {
  const chars = atob(text);
  const bytes = new Uint8Array(chars.length);
  for (let i = 0; i < chars.length; ++i) bytes[i] = chars.charCodeAt(i);
  return bytes;
}
