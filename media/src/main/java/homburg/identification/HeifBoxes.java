package homburg.identification;

import homburg.annotations.Internal;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;

/** Reads what the boxes of a HEIC or AVIF file say of its main image. */
@Internal
public final class HeifBoxes {
  private static final int META_BYTES = 8 << 20;

  private final List<Box> meta;
  private final List<Box> properties;
  private final long primary;

  /** A box, with its content from the position of the buffer on. */
  private record Box(String type, ByteBuffer content) {
    ByteBuffer body() {
      return content.slice();
    }

    /** The boxes in its content, after so many bytes. */
    List<Box> children(int skipped) {
      List<Box> boxes = new ArrayList<>();
      ByteBuffer rest = body().position(skipped);
      while (rest.remaining() >= 8 && rest.getInt(rest.position()) >= 8) {
        int size = Math.min(rest.getInt(), rest.remaining() + 4);
        boxes.add(new Box(text(rest, 4), rest.slice(rest.position(), size - 8)));
        rest.position(rest.position() + size - 8);
      }
      return boxes;
    }
  }

  private HeifBoxes(FileBytes bytes) throws IOException {
    long position = 0;
    while (!bytes.tag(position + 4, 4).equals("meta")) {
      long size = Integer.toUnsignedLong(bytes.at(position, 4).getInt());
      size = size == 1 ? bytes.at(position + 8, 8).getLong() : size;
      if (size < 8) {
        throw new IOException("it holds no still image");
      }
      position += size;
    }
    int size = Math.min(META_BYTES, bytes.at(position, 4).getInt());
    meta = new Box("meta", bytes.at(position + 8, size - 8)).children(4);
    properties = first(meta, "iprp").map(box -> box.children(0)).orElse(List.of());
    ByteBuffer item =
        first(meta, "pitm").orElseThrow(() -> new IOException("it has no main image")).body();
    primary = number(item, item.getInt() >>> 24 == 0 ? 2 : 4);
  }

  /**
   * The items that a decoder needs to know.
   *
   * @param alpha the item that holds the transparency of the main one
   * @param grids the items that are put together from tiles
   * @param others whether there are images beside those, thumbnails apart
   */
  public record Items(long primary, OptionalLong alpha, List<Long> grids, boolean others) {}

  public static Items items(Path file) throws IOException {
    try (FileBytes bytes = new FileBytes(file)) {
      HeifBoxes boxes = new HeifBoxes(bytes);
      return new Items(
          boxes.primary, boxes.alpha(), boxes.itemsOfType("grid"), boxes.hasOtherImages());
    }
  }

  /** The decoder turns and crops the picture, so the size is the upright one. */
  static ImageHeader read(Path file, IdentificationBuilder builder) throws IOException {
    try (FileBytes bytes = new FileBytes(file)) {
      HeifBoxes boxes = new HeifBoxes(bytes);
      boxes.readExif(bytes, builder);
      return boxes.header(builder);
    }
  }

  private ImageHeader header(IdentificationBuilder builder) {
    int width = 0;
    int height = 0;
    boolean sideways = false;
    Optional<byte[]> profile = Optional.empty();
    Optional<byte[]> named = Optional.empty();
    for (Box property : propertiesOf(primary)) {
      ByteBuffer body = property.body();
      switch (property.type()) {
        case "ispe" -> {
          width = width == 0 ? body.getInt(4) : width;
          height = height == 0 ? body.getInt(8) : height;
        }
        case "clap" -> {
          if (isOnPixels(body, 0, width) && isOnPixels(body, 8, height)) {
            width = body.getInt(0) / body.getInt(4);
            height = body.getInt(8) / body.getInt(12);
          }
        }
        case "irot" -> sideways = body.get(0) % 2 != 0;
        case "pixi" -> builder.add("bitsPerSample", body.get(5));
        case "colr" -> {
          if (text(body, 4).equals("nclx")) {
            // A tone-mapped picture has the primaries of sRGB.
            boolean hdr = body.getChar(6) == 16 || body.getChar(6) == 18;
            named = hdr ? named : ColorProfiles.of(body.getChar(4));
          } else {
            byte[] embedded = new byte[body.remaining()];
            body.get(embedded);
            profile = Optional.of(embedded);
          }
        }
        default -> {}
      }
    }
    return new ImageHeader(
        sideways ? height : width,
        sideways ? width : height,
        1,
        alpha().isPresent() ? 4 : 3,
        0,
        profile.isPresent() ? profile : named,
        builder.imageDetails());
  }

  /**
   * Whether one direction of a crop has its edges between pixels of the picture. Others are
   * ignored.
   */
  private static boolean isOnPixels(ByteBuffer crop, int at, int side) {
    double length = (double) crop.getInt(at) / crop.getInt(at + 4);
    double edge = (side - length) / 2 + (double) crop.getInt(at + 16) / crop.getInt(at + 20);
    return length % 1 == 0 && edge % 1 == 0 && edge >= 0 && edge + length <= side;
  }

  private List<Box> propertiesOf(long item) {
    return properties.stream()
        .filter(box -> box.type().equals("ipma"))
        .flatMap(box -> propertiesOf(item, box.body()).stream())
        .toList();
  }

  private List<Box> propertiesOf(long item, ByteBuffer table) {
    List<Box> all = first(properties, "ipco").map(box -> box.children(0)).orElse(List.of());
    List<Box> found = new ArrayList<>();
    int versionAndFlags = table.getInt();
    int indexBytes = 1 + (versionAndFlags & 1);
    for (int entries = table.getInt(); entries > 0; entries--) {
      long id = number(table, versionAndFlags >>> 24 == 0 ? 2 : 4);
      for (long count = number(table, 1); count > 0; count--) {
        // The highest bit says only whether the property is essential.
        int index = (int) (number(table, indexBytes) & ((1 << (8 * indexBytes - 1)) - 1));
        if (id == item && index > 0 && index <= all.size()) {
          found.add(all.get(index - 1));
        }
      }
    }
    return found;
  }

  /** For each item that has references of a type, the items that they lead to. */
  private Map<Long, List<Long>> references(String type) {
    Map<Long, List<Long>> found = new LinkedHashMap<>();
    for (Box references : first(meta, "iref").stream().toList()) {
      int idBytes = references.body().get(0) == 0 ? 2 : 4;
      for (Box reference : references.children(4)) {
        ByteBuffer body = reference.body();
        long from = number(body, idBytes);
        for (int count = body.getChar(); count > 0 && reference.type().equals(type); count--) {
          found.computeIfAbsent(from, item -> new ArrayList<>()).add(number(body, idBytes));
        }
      }
    }
    return found;
  }

  private OptionalLong alpha() {
    return references("auxl").entrySet().stream()
        .filter(reference -> reference.getValue().contains(primary) && isAlpha(reference.getKey()))
        .mapToLong(Map.Entry::getKey)
        .findFirst();
  }

  private boolean hasOtherImages() {
    Set<Long> images = new HashSet<>();
    List.of("hvc1", "av01", "grid").forEach(type -> images.addAll(itemsOfType(type)));
    references("dimg").values().forEach(tiles -> tiles.forEach(images::remove));
    images.removeAll(references("thmb").keySet());
    images.remove(primary);
    alpha().ifPresent(images::remove);
    return !images.isEmpty();
  }

  private boolean isAlpha(long item) {
    return first(propertiesOf(item), "auxC")
        .filter(
            box -> text(box.body(), box.body().remaining()).matches("(?s).*(:alpha|:auxid:1)\0.*"))
        .isPresent();
  }

  private List<Long> itemsOfType(String type) {
    List<Long> items = new ArrayList<>();
    for (Box list : first(meta, "iinf").stream().toList()) {
      for (Box entry : list.children(list.body().get(0) == 0 ? 6 : 8)) {
        ByteBuffer body = entry.body();
        long id = number(body, body.getInt() >>> 24 < 3 ? 2 : 4);
        if (body.remaining() >= 6 && text(body, 6).endsWith(type)) {
          items.add(id);
        }
      }
    }
    return items;
  }

  /** Reads the first extent of an EXIF item that lies in the file itself. */
  private void readExif(FileBytes bytes, IdentificationBuilder builder) throws IOException {
    List<Long> wanted = itemsOfType("Exif");
    ByteBuffer table = first(meta, "iloc").map(Box::body).orElse(ByteBuffer.allocate(8));
    int version = table.getInt() >>> 24;
    int sizes = table.getChar();
    for (long items = number(table, version < 2 ? 2 : 4); items > 0; items--) {
      long id = number(table, version < 2 ? 2 : 4);
      boolean inFile = version == 0 || table.getChar() == 0;
      number(table, 2);
      long base = number(table, sizes >> 4 & 15);
      for (int extent = 0, extents = table.getChar(); extent < extents; extent++) {
        number(table, version == 0 ? 0 : sizes & 15);
        long start = base + number(table, sizes >> 12);
        long length = Math.min(ImageDetails.BLOCK_BYTES, number(table, sizes >> 8 & 15));
        if (inFile && extent == 0 && wanted.contains(id)) {
          long skipped = 4 + Integer.toUnsignedLong(bytes.at(start, 4).getInt());
          ImageHeader.describeExif(bytes.upTo(start + skipped, length - skipped), builder);
        }
      }
    }
  }

  private static Optional<Box> first(List<Box> boxes, String type) {
    return boxes.stream().filter(box -> box.type().equals(type)).findFirst();
  }

  private static long number(ByteBuffer buffer, int length) {
    long number = 0;
    for (int i = 0; i < length; i++) {
      number = number << 8 | (buffer.get() & 0xFF);
    }
    return number;
  }

  private static String text(ByteBuffer buffer, int length) {
    byte[] bytes = new byte[length];
    buffer.get(bytes);
    return new String(bytes, StandardCharsets.ISO_8859_1);
  }
}
