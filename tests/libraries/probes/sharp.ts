import { each, type Probes } from '../tools/probe.js';

/** The options of one method, or with `''` of the constructor. `others` are those that it cannot do without. */
function options(type: string, call: string, names: string, others = '') {
  const values = ["'4:2:0'", "'4:2:2'", "'lzw'", "'none'", "'one'", "''", '90', '45', '0.5'];
  return each(
    names,
    (name) => ({ calls: [call.replace('#', () => `{ ...{ ${others} }, ${name}: $ }`)], values }),
    `${type}.`,
  );
}

const AREA = 'left: 0, top: 0, width: 1, height: 1';
const CREATE = "width: 1, height: 2, channels: 3 as const, background: 'red'";
const RAW = 'width: 1, height: 2, channels: 1 as const';

export const sharp: Probes = {
  setup: `import sharp from 'sharp';
    const bytes = Buffer.alloc(9);
    const cells = (count: number) => new Array<number>(count > 0 && count < 1e4 ? Math.floor(count) : 0).fill(1);`,
  entries: {
    ...each(
      'ensureAlpha rotate median blur dilate erode threshold extend withDensity withXmp',
      (name) => `sharp().${name}($)`,
      'Sharp.',
    ),
    'Sharp.toFormat': ['jpeg', 'png', 'webp', 'avif', 'tiff'].map((to) => `sharp().toFormat('${to}', { quality: $ })`),
    'Sharp.gamma': ['sharp().gamma($)', 'sharp().gamma(2, $)'],
    'Sharp.resize': ['sharp().resize($)', 'sharp().resize(null, $)'],
    'Sharp.toFile': `sharp({ create: { ${CREATE} } }).png().toFile($)`,
    ...each(
      'normalise normalize',
      (name) => [49, 50].map((lower) => `sharp().${name}({ lower: ${lower}, upper: 50 })`),
      'Sharp.',
    ),
    'Sharp.convolve': ['1, 1', '1, 1, 1'].map(
      (row) => `sharp().convolve({ width: 3, height: 3, kernel: [1, 1, 1, 1, 1, 1, ${row}] })`,
    ),
    'Sharp.modulate': ['brightness', 'saturation', 'hue', 'lightness'].map(
      (name) => `sharp().modulate({ ${name}: $ })`,
    ),
    ...options(
      'SharpOptions',
      'sharp(bytes, #)',
      'limitInputPixels limitInputChannels density pages page subifd level',
    ),
    ...options('TiffInputOptions', 'sharp(bytes, { tiff: # })', 'subifd'),
    ...options('OpenSlideInputOptions', 'sharp(bytes, { openSlide: # })', 'level'),
    ...options('CacheOptions', 'sharp.cache(#)', 'memory files items'),
    ...options('TimeoutOptions', 'sharp().timeout(#)', 'seconds'),
    ...options('Raw', 'sharp(bytes, { raw: # })', 'width height', RAW),
    ...options('CreateRaw', 'sharp(bytes, { raw: # })', 'pageHeight', RAW),
    ...options('Create', 'sharp({ create: # })', 'width height pageHeight', CREATE),
    ...options('CreateText', 'sharp({ text: # })', 'text width height dpi spacing', "text: 'a'"),
    ...options('Join', 'sharp([bytes, bytes], { join: # })', 'across shim'),
    ...options(
      'Noise',
      `sharp({ create: { ${CREATE}, noise: # } })`,
      'mean sigma',
      "type: 'gaussian' as const, mean: 1, sigma: 1",
    ),
    ...options('WriteableMetadata', 'sharp().withMetadata(#)', 'density orientation'),
    ...options('JpegOptions', 'sharp().jpeg(#)', 'quality chromaSubsampling quantisationTable quantizationTable'),
    ...options('JxlOptions', 'sharp().jxl(#)', 'distance quality decodingTier effort'),
    ...options('WebpOptions', 'sharp().webp(#)', 'quality alphaQuality effort'),
    ...options('AvifOptions', 'sharp().avif(#)', 'quality effort chromaSubsampling'),
    ...options('HeifOptions', 'sharp().heif(#)', 'quality effort chromaSubsampling', "compression: 'av1' as const"),
    ...options('GifOptions', 'sharp().gif(#)', 'colours colors effort dither interFrameMaxError interPaletteMaxError'),
    ...options('TiffOptions', 'sharp().tiff(#)', 'quality tileWidth tileHeight xres yres compression predictor'),
    ...options('PngOptions', 'sharp().png(#)', 'compressionLevel quality effort colours colors dither'),
    ...options('AnimationOptions', 'sharp().gif(#)', 'loop delay'),
    ...options('BlurOptions', 'sharp().blur(#)', 'sigma minAmplitude', 'sigma: 1'),
    ...options('NormaliseOptions', 'sharp().normalise(#)', 'lower upper', 'lower: Number(0), upper: Number(100)'),
    ...options('ResizeOptions', 'sharp().resize(#)', 'width height'),
    ...options('Region', 'sharp().extract(#)', 'left top width height', AREA),
    ...options('ExtendOptions', 'sharp().extend(#)', 'top left bottom right'),
    ...options('TrimOptions', 'sharp().trim(#)', 'threshold margin'),
    ...options('Kernel', 'sharp().convolve(#)', 'width height', 'width: 3, height: 3, kernel: cells(3 * $)'),
    ...options('ClaheOptions', 'sharp().clahe(#)', 'width height maxSlope', 'width: 1, height: 1'),
    ...options('OverlayOptions', 'sharp().composite([#])', 'top left', 'input: bytes, top: 0, left: 0'),
    ...options('TileOptions', 'sharp().tile(#)', 'size overlap angle skipBlanks depth', 'size: 8192'),
    ...options('SharpenOptions', 'sharp().sharpen(#)', 'sigma m1 m2 x1 y2 y3', 'sigma: 1'),
    ...options('AffineOptions', 'sharp().affine([1, 0, 0, 1], #)', 'idx idy odx ody'),
  },
};
