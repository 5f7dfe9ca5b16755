package homburg.ffmpeg;

import com.fasterxml.jackson.databind.JsonNode;

/**
 * One stream of a file, as ffprobe sees it. A number that is not known, or does not apply, is 0.
 *
 * @param width as stored, but after the turn that the file asks for
 * @param pixelShape the width of an upright pixel over its height
 * @param frameRate frames a second
 * @param heldBack the frames that a decoder holds back to put them in order
 * @param sampleFormat in which the sound is decoded, such as {@code s16} or {@code fltp}
 * @param transfer the transfer function of its colours, such as {@code smpte2084}, or empty
 * @param primaries such as {@code bt2020}, or empty
 * @param fullRange whether its samples go from black to white with no room beyond
 * @param language as the file states it, or empty
 * @param title as the file states it, or empty
 */
public record Track(
    int index,
    String codec,
    int width,
    int height,
    double pixelShape,
    double frameRate,
    int heldBack,
    boolean interlaced,
    String pixelFormat,
    int sampleRate,
    int channels,
    String channelLayout,
    int bitsPerSample,
    long bitRate,
    String sampleFormat,
    String transfer,
    String primaries,
    boolean fullRange,
    String language,
    String title) {
  /** Makes a track of which the sample format, colours, language and title are not known. */
  public Track(
      int index,
      String codec,
      int width,
      int height,
      double pixelShape,
      double frameRate,
      int heldBack,
      boolean interlaced,
      String pixelFormat,
      int sampleRate,
      int channels,
      String channelLayout,
      int bitsPerSample,
      long bitRate) {
    this(
        index,
        codec,
        width,
        height,
        pixelShape,
        frameRate,
        heldBack,
        interlaced,
        pixelFormat,
        sampleRate,
        channels,
        channelLayout,
        bitsPerSample,
        bitRate,
        "",
        "",
        "",
        false,
        "",
        "");
  }

  static Track of(JsonNode stream) {
    boolean turned = false;
    for (JsonNode side : stream.path("side_data_list")) {
      turned |= Math.abs(side.path("rotation").asInt()) % 180 == 90;
    }
    double shape = ratio(stream.path("sample_aspect_ratio"));
    shape = shape == 0 ? 1 : shape;
    double average = ratio(stream.path("avg_frame_rate"));
    double base = ratio(stream.path("r_frame_rate"));
    // The base rate is exact for a steady stream, but counts fields or clock ticks in others.
    boolean steady = average == 0 || Math.abs(base / average - 1) < 0.05;
    return new Track(
        stream.path("index").asInt(),
        stream.path("codec_name").asText("unknown"),
        stream.path(turned ? "height" : "width").asInt(),
        stream.path(turned ? "width" : "height").asInt(),
        turned ? 1 / shape : shape,
        steady ? base : average,
        stream.path("has_b_frames").asInt(),
        stream.path("field_order").asText().matches("[tb]{2}"),
        stream.path("pix_fmt").asText(),
        stream.path("sample_rate").asInt(),
        stream.path("channels").asInt(),
        stream.path("channel_layout").asText(),
        Math.max(
            stream.path("bits_per_raw_sample").asInt(), stream.path("bits_per_sample").asInt()),
        stream.path("bit_rate").asLong(),
        stream.path("sample_fmt").asText(),
        known(stream.path("color_transfer")),
        known(stream.path("color_primaries")),
        stream.path("color_range").asText().equals("pc"),
        known(stream.path("tags").path("language")),
        stream.path("tags").path("title").asText(stream.path("tags").path("name").asText()));
  }

  private static String known(JsonNode value) {
    return value.asText().matches("und|unknown|reserved") ? "" : value.asText();
  }

  /** The width of the picture on a screen over its height. */
  public double displayShape() {
    return width * pixelShape / height;
  }

  private static double ratio(JsonNode fraction) {
    String[] parts = fraction.asText().split("[:/]", -1);
    return parts.length != 2 || parts[1].equals("0")
        ? 0
        : Double.parseDouble(parts[0]) / Double.parseDouble(parts[1]);
  }
}
