package homburg.preservation;

import homburg.core.HomburgException;
import homburg.core.HomburgException.Reason;
import homburg.disk.Sha256;
import homburg.ffmpeg.Ffmpeg;
import homburg.ffmpeg.Input;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.util.List;

/** The number and the SHA-256 of the bytes that ffmpeg decodes from one track. */
record SampleDigest(long bytes, String sha256) {
  /**
   * Decodes a track.
   *
   * @param options output options that give raw samples
   * @throws HomburgException as UNPROCESSABLE if it is damaged
   */
  static SampleDigest of(Ffmpeg ffmpeg, Path file, List<String> options) {
    return ffmpeg.read(Input.of(file), options, SampleDigest::of).value();
  }

  private static SampleDigest of(InputStream samples) throws IOException {
    MessageDigest digest = Sha256.start();
    long bytes =
        samples.transferTo(new DigestOutputStream(OutputStream.nullOutputStream(), digest));
    return new SampleDigest(bytes, Sha256.hex(digest));
  }

  /** Throws unless a copy has given the same. */
  void requireSameIn(SampleDigest copy, String what) {
    if (!equals(copy)) {
      throw new HomburgException(
          Reason.UNPROCESSABLE,
          "The "
              + what
              + " of the copy came out differently from the original's, so it was not kept.");
    }
  }
}
