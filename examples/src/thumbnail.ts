export const MAX_SIZE = 300;

/**
 * The address of a square thumbnail.
 *
 * @param image - The name of the full-size image.
 * @param size - The side, in pixels. {@range 1..MAX_SIZE}
 */
export function thumbnailUrl(image: string, size: number): string {
  return `/thumbnails/${size}/${encodeURIComponent(image)}`;
}
