import { assertDrawable, type Bitmap, onWhite } from "../../../protocols/documents/bitmap.ts";
import { Unreadable } from "../../../protocols/documents/formats.ts";
import { decodePng, isPng } from "../../../protocols/documents/png.ts";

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
    const decoder = new Decoder();
    assertDrawable(decoder.startDecode(bytes) ?? { width: 0, height: 0 });
    const frame = decoder.decodeFrame(0);
    if (!frame) throw new Unreadable("the picture is damaged");
    const image = Transform.bakeOrientation({ image: frame });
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
  } catch (error) {
    throw error instanceof Unreadable ? error : new Unreadable("the picture is damaged");
  }
}
