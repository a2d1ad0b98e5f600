// Turns chosen and dropped files into an input, and Base64 back into bytes.

import { byId } from './dom.js';

export const decode = (base64) => Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0));

export function encode(blob) {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(blob.size ? reader.result.slice(reader.result.lastIndexOf(',') + 1) : '');
    reader.onerror = () => reject(new Error(`${blob.name} cannot be read.`));
    reader.readAsDataURL(blob);
  });
}

export const isAssembly = (name) => /\.assembly\.json$/i.test(name);

/** The paths of an assembly's parts. A faulty file is left for the server to report. */
export async function partsOf(assembly) {
  try {
    return [...new Set(JSON.parse(await assembly.text()).parts.map((part) => String(part.file)))];
  } catch {
    return [];
  }
}

/** A file chooser gives no folders, so an assembly's parts are matched by their file names. */
async function inputOf(chosen) {
  const inputs = chosen.filter((file) => !/\.job\.json$/i.test(file.name));
  const assembly = inputs.find((file) => isAssembly(file.name));
  if (!assembly && inputs.length !== 1) {
    throw new Error('Open one drawing or model at a time, with its job file or its parts if it has any.');
  }
  const files = Object.fromEntries(await Promise.all(chosen.map(async (file) => [file.name, await encode(file)])));
  const paths = (assembly ? await partsOf(assembly) : []).map((path) =>
    path.replaceAll('\\', '/').replace(/^\.\//, ''),
  );
  const fileName = (path) => path.split('/').at(-1);
  for (const path of paths) {
    const unique = paths.filter((other) => fileName(other) === fileName(path)).length === 1;
    if (unique && Object.hasOwn(files, fileName(path))) files[path] = files[fileName(path)];
  }
  return { name: (assembly ?? inputs[0]).name, files };
}

export function acceptFiles(session) {
  const open = (files) =>
    inputOf([...files]).then(
      async (input) => {
        if (await session.open(input)) session.keep();
      },
      (error) => session.fail(error),
    );
  const chooser = byId('file');
  byId('open').addEventListener('click', () => chooser.click());
  chooser.addEventListener('change', () => {
    if (chooser.files.length) open(chooser.files);
    chooser.value = '';
  });
  addEventListener('dragover', (event) => {
    event.preventDefault();
    byId('drop').hidden = !event.dataTransfer.types.includes('Files');
  });
  addEventListener('dragleave', (event) => {
    if (!event.relatedTarget) byId('drop').hidden = true;
  });
  addEventListener('drop', (event) => {
    event.preventDefault();
    byId('drop').hidden = true;
    if (event.dataTransfer.files.length) open(event.dataTransfer.files);
  });
}
