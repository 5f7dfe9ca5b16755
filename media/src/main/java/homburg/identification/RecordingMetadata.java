package homburg.identification;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.adobe.internal.xmp.XMPConst;
import com.adobe.internal.xmp.XMPException;
import com.adobe.internal.xmp.XMPMeta;
import com.adobe.internal.xmp.XMPMetaFactory;
import homburg.core.HomburgException;
import homburg.syntax.SafeXml;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.w3c.dom.Element;

/**
 * When and with what a file was recorded, as XMP, iXML and GUANO say. A record that cannot be read
 * is passed over.
 */
final class RecordingMetadata {
  private static final Logger LOG = LoggerFactory.getLogger(RecordingMetadata.class);

  /** Writers put XMP before the samples or after them. */
  private static final int SEARCHED = 128 * 1024;

  private static final String START = "<x:xmpmeta";
  private static final String END = "</x:xmpmeta>";
  private static final Map<String, String> IXML =
      Map.of(
          "PROJECT",
          "ixmlProject",
          "SCENE",
          "ixmlScene",
          "TAKE",
          "ixmlTake",
          "NOTE",
          "ixmlNote",
          "BWF_ORIGINATOR",
          "ixmlOriginator",
          "BWF_ORIGINATION_DATE",
          "ixmlOriginationDate",
          "BWF_ORIGINATION_TIME",
          "ixmlOriginationTime",
          "recorder",
          "ixmlRecorder",
          "micType",
          "ixmlMicrophone");

  private RecordingMetadata() {}

  /** Looks for XMP packets at both ends of a file of any format. */
  static List<byte[]> xmpPackets(FileBytes bytes) throws IOException {
    List<byte[]> packets = new ArrayList<>();
    for (long position :
        bytes.size() > SEARCHED ? new long[] {0, bytes.size() - SEARCHED} : new long[] {0}) {
      String piece = new String(bytes.upTo(position, SEARCHED), ISO_8859_1);
      int start = piece.indexOf(START);
      int end = piece.indexOf(END, start);
      if (start >= 0 && end > start) {
        packets.add(piece.substring(start, end + END.length()).getBytes(ISO_8859_1));
      }
    }
    return packets;
  }

  static void xmp(FileBytes bytes, IdentificationBuilder builder) throws IOException {
    for (byte[] packet : xmpPackets(bytes)) {
      try {
        XMPMeta xmp = XMPMetaFactory.parseFromBuffer(packet);
        builder.add("xmpCreateDate", xmp.getPropertyString(XMPConst.NS_EXIF, "DateTimeOriginal"));
        builder.add("xmpCreateDate", xmp.getPropertyString(XMPConst.NS_DM, "shotDate"));
        builder.add("xmpCreateDate", xmp.getPropertyString(XMPConst.NS_XMP, "CreateDate"));
        builder.camera(
            xmp.getPropertyString(XMPConst.NS_TIFF, "Make"),
            xmp.getPropertyString(XMPConst.NS_TIFF, "Model"));
        builder.add("camera", xmp.getPropertyString(XMPConst.NS_DM, "cameraModel"));
      } catch (XMPException e) {
        LOG.debug("An XMP packet is malformed", e);
      }
    }
  }

  static void ixml(String text, IdentificationBuilder builder) {
    try {
      for (Element element :
          SafeXml.descendants(SafeXml.root(text.replace("\uFEFF", ""), "iXML"), "*")) {
        Optional.ofNullable(IXML.get(element.getLocalName()))
            .ifPresent(name -> builder.add(name, element.getTextContent()));
      }
    } catch (HomburgException e) {
      LOG.debug("An iXML chunk is malformed", e);
    }
  }

  /** What recorders of bats write: a key and a value on each line. */
  static void guano(String text, IdentificationBuilder builder) {
    Map<String, String> fields = new HashMap<>();
    text.lines()
        .map(line -> line.split(":", 2))
        .filter(pair -> pair.length == 2)
        .forEach(pair -> fields.put(pair[0].strip(), pair[1].strip()));
    builder.add("guanoTimestamp", fields.get("Timestamp"));
    builder.add(
        "guanoDevice",
        (fields.getOrDefault("Make", "") + " " + fields.getOrDefault("Model", "")).strip());
  }
}
