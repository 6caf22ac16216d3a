// A plot as a file. It always takes the light colours, because it is meant for paper.
import tokens from "../styles/tokens.css?raw";

const PNG_SCALE = 3;

function lightValue(name: string): string {
  return new RegExp(`${name}: var\\(--if-light, (#\\w+)`).exec(tokens)?.[1] ?? "currentColor";
}

export function svgText(plot: SVGSVGElement): string {
  const copy = plot.cloneNode(true) as SVGSVGElement;
  copy.setAttribute("style", "color: var(--ink); background: white; font: 12px Helvetica, Arial, sans-serif");
  // Drawing programs do not know CSS variables.
  for (const element of [copy, ...copy.querySelectorAll("*")])
    for (const attribute of element.attributes)
      attribute.value = attribute.value.replace(/var\((--[\w-]+)\)/g, (_, name: string) =>
        name === "--paper" ? "white" : lightValue(name),
      );
  return new XMLSerializer().serializeToString(copy);
}

export async function pngBlob(plot: SVGSVGElement): Promise<Blob> {
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(svgText(plot))}`;
  await image.decode();
  const canvas = document.createElement("canvas");
  canvas.width = image.width * PNG_SCALE;
  canvas.height = image.height * PNG_SCALE;
  canvas.getContext("2d")!.drawImage(image, 0, 0, canvas.width, canvas.height);
  return new Promise((resolve, reject) =>
    canvas.toBlob((blob) => (blob ? resolve(blob) : reject(new Error("This browser made no PNG. Save the SVG.")))),
  );
}
