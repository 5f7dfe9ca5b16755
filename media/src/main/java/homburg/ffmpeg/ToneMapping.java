package homburg.ffmpeg;

import homburg.annotations.Internal;

/** Brings video of high dynamic range or of a wide gamut into the range of an ordinary screen. */
@Internal
public final class ToneMapping {
  /** The white of paper in HDR, in candela a square metre, by ITU-R BT.2408. */
  private static final int REFERENCE_WHITE = 203;

  private ToneMapping() {}

  /** Whether the transfer is PQ or HLG. */
  public static boolean isHdr(Track video) {
    return video.transfer().matches("smpte2084|arib-std-b67");
  }

  /** Whether a video needs {@link #filters}. */
  public static boolean isNeeded(Track video) {
    return isHdr(video) || video.primaries().matches("bt2020|smpte43[12]");
  }

  /**
   * Returns the filters, each with a comma after it, or none. They leave all but the highlights as
   * they are, and give 8-bit RGB.
   */
  public static String filters(Track video) {
    if (!isNeeded(video)) {
      return "";
    }
    String primaries = video.primaries().isEmpty() ? "bt2020" : video.primaries();
    String toRgb = "scale,format=gbrp16le,setparams=color_primaries=" + primaries + ":color_trc=";
    if (!isHdr(video)) {
      return toRgb + "bt709,zscale=p=bt709,format=gbrp,";
    }
    return toRgb
        + video.transfer()
        + ",zscale=t=linear:npl="
        + REFERENCE_WHITE
        + ":p=bt709,format=gbrpf32le,tonemap=mobius:param=0.75:peak=5:desat=0,zscale=t=iec61966-2-1,"
        + "format=gbrp,setparams=color_trc=bt709,sidedata=delete,";
  }
}
