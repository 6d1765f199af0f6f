import type { MemoryImage } from "image-in-browser";
import { assertDrawable, type Bitmap, onWhite, type Size } from "../../../protocols/documents/bitmap.ts";
import { Unreadable } from "../../../protocols/documents/formats.ts";
import { decodePng, isPng } from "../../../protocols/documents/png.ts";
import { inTime, MOST_SECONDS } from "../../../protocols/documents/time-limit.ts";

const NO_SIZE = { width: 0, height: 0 };
/** Baseline, extended and progressive. */
const JPEG_FRAME_MARKERS = [0xc0, 0xc1, 0xc2];

/** The first frame of a picture, upright and on white. The bytes decide which format it is. */
export async function readImage(bytes: Uint8Array): Promise<Bitmap> {
  if (isPng(bytes)) return decodePng(bytes);
  const { BmpDecoder, GifDecoder, JpegDecoder, TiffDecoder, Transform, WebPDecoder } = await import("image-in-browser");
  const signatures = [
    [/^\xff\xd8/, JpegDecoder],
    [/^GIF8/, GifDecoder],
    [/^RIFF.{4}WEBP/s, WebPDecoder],
    [/^BM/, BmpDecoder],
    [/^(?:II\*|MM.\*)/s, TiffDecoder],
  ] as const;
  const head = String.fromCharCode(...bytes.subarray(0, 12));
  const Decoder = signatures.find(([signature]) => signature.test(head))?.[1];
  if (!Decoder) throw new Unreadable("it is not a PNG, JPEG, GIF, WebP, BMP or TIFF picture");
  try {
    const image = inTime(() => {
      // The JPEG decoder makes room for the pixels as soon as it reads their number.
      if (Decoder === JpegDecoder) assertDrawable(jpegSize(bytes));
      const decoder = new Decoder();
      assertDrawable(decoder.startDecode(bytes) ?? NO_SIZE);
      const frame = decoder.decodeFrame(0);
      return frame && Transform.bakeOrientation({ image: frame });
    });
    if (image) return bitmapOf(image);
  } catch (error) {
    if (error instanceof Unreadable) throw error;
  }
  throw new Unreadable(`the picture is damaged, or needs more than ${MOST_SECONDS} seconds`);
}

function jpegSize(bytes: Uint8Array): Size {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  for (let at = 2; bytes[at] === 0xff; at += 2 + view.getUint16(at + 2)) {
    while (bytes[at + 1] === 0xff) at++;
    if (JPEG_FRAME_MARKERS.includes(bytes[at + 1] ?? 0))
      return { height: view.getUint16(at + 5), width: view.getUint16(at + 7) };
  }
  return NO_SIZE;
}

function bitmapOf(image: MemoryImage): Bitmap {
  const rgb = new Uint8Array(image.width * image.height * 3);
  const channels = image.palette?.numChannels ?? image.numChannels;
  let at = 0;
  for (const pixel of image) {
    const red = pixel.rNormalized * 255;
    const alpha = channels % 2 === 0 ? pixel.aNormalized * 255 : 255;
    rgb[at++] = onWhite(red, alpha);
    rgb[at++] = onWhite(channels < 3 ? red : pixel.gNormalized * 255, alpha);
    rgb[at++] = onWhite(channels < 3 ? red : pixel.bNormalized * 255, alpha);
  }
  return { width: image.width, height: image.height, rgb };
}
