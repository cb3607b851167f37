// Taking a student's files and folders in. They are read at once, since a browser loses a file that changes later.

const most = { files: 2000, bytes: 200e6, bytesOfOne: 64 * 2 ** 20 };
const clutter = /(^|\/)(\.[^/]*|__MACOSX|__pycache__|node_modules|site-packages)(\/|$)/;
const documents = /\.(pdf|png|jpe?g|heic|gif|mp4|mov|docx|pptx|odt|exe|fig)$/i;

export interface Dropped {
  files: Map<string, File>;
  /** A folder takes the place of all earlier files. Its own name is not part of the paths. */
  isFolder: boolean;
  /** What was left out, and why. */
  remarks: string[];
}

declare global {
  interface DataTransferItem {
    getAsFileSystemHandle?: () => Promise<FileSystemHandle | null>;
  }
}

type Found = [path: string, file: File];

async function* walk(entry: FileSystemEntry): AsyncGenerator<Found> {
  if (clutter.test(entry.name)) return;
  if (entry.isFile) {
    yield [
      entry.fullPath.slice(1),
      await new Promise<File>((...to) => {
        (entry as FileSystemFileEntry).file(...to);
      }),
    ];
    return;
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const next = (): Promise<FileSystemEntry[]> =>
    new Promise((...to) => {
      reader.readEntries(...to);
    });
  for (let batch = await next(); batch.length > 0; batch = await next()) {
    for (const inner of batch) yield* walk(inner);
  }
}

/** The same for Chrome, which will not list a folder's entries for a page that was opened from the disk. */
async function* walkHandle(handle: FileSystemHandle | null, folder: string = ""): AsyncGenerator<Found> {
  if (!handle || clutter.test(handle.name)) return;
  if (handle instanceof FileSystemFileHandle) yield [folder + handle.name, await handle.getFile()];
  if (!(handle instanceof FileSystemDirectoryHandle)) return;
  for await (const inner of handle.values()) yield* walkHandle(inner, `${folder}${handle.name}/`);
}

async function take(source: Iterable<Found> | AsyncIterable<Found>): Promise<Dropped> {
  const taken: Found[] = [];
  const remarks: string[] = [];
  let bytes = 0;
  try {
    for await (const [path, file] of source) {
      if (clutter.test(path) || (path.includes("/") && documents.test(path))) continue;
      if (file.size > most.bytesOfOne) {
        remarks.push(`${path} is left out, as it has more than 64 MiB. Write fewer nodes.`);
      } else if (taken.length === most.files || (bytes += file.size) > most.bytes) {
        remarks.push(`Only the first ${String(taken.length)} files were taken. Drop just the folder of your results.`);
        break;
      } else {
        taken.push([path, new File([await file.arrayBuffer()], file.name, { lastModified: file.lastModified })]);
      }
    }
  } catch {
    remarks.push("Not all files could be read. Unpack them if they are in a zip, and try the button Choose a folder.");
  }
  const top = /^[^/]*\//.exec(taken[0]?.[0] ?? "")?.[0] ?? "";
  const isFolder = top !== "" && taken.every(([path]) => path.startsWith(top));
  if (taken.length === 0 && remarks.length === 0) remarks.push("There is no result file in that.");
  return {
    files: new Map(taken.map(([path, file]) => [path.slice(isFolder ? top.length : 0), file])),
    isFolder,
    remarks,
  };
}

export function fromChooser(files: Iterable<File>): Promise<Dropped> {
  return take(Array.from(files, (file): Found => [file.webkitRelativePath || file.name, file]));
}

export function fromDrop(transfer: DataTransfer): Promise<Dropped> {
  const entries = Array.from(transfer.items, (item) => item.webkitGetAsEntry()).filter((entry) => entry !== null);
  if (!entries.some((entry) => entry.isDirectory)) return fromChooser(transfer.files);
  const handles = Array.from(transfer.items).flatMap((item) => item.getAsFileSystemHandle?.() ?? []);
  return take(
    (async function* (): AsyncGenerator<Found> {
      for (const handle of handles) yield* walkHandle(await handle);
      for (const entry of handles.length > 0 ? [] : entries) yield* walk(entry);
    })(),
  );
}
