package homburg.disseminators.text;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSInteger;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSStream;
import org.apache.pdfbox.cos.COSString;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.interactive.annotation.PDAnnotation;
import org.apache.pdfbox.pdmodel.interactive.annotation.PDAnnotationMarkup;
import org.apache.pdfbox.pdmodel.interactive.annotation.PDAnnotationWidget;
import org.jspecify.annotations.Nullable;

/** The form values and notes that a reader sees on a PDF's page. */
final class PdfAnnotations {
  private static final int PASSWORD_FLAG = 1 << 13;

  /** Ends the walk up a field's parents if they form a loop. */
  private static final int MOST_PARENTS = 32;

  private PdfAnnotations() {}

  static List<String> texts(PDPage page) {
    List<String> texts = new ArrayList<>();
    for (PDAnnotation annotation : annotations(page)) {
      if (annotation.isHidden() || annotation.isNoView()) {
        continue;
      }
      if (annotation instanceof PDAnnotationWidget) {
        addValues(annotation.getCOSObject(), texts);
      } else if (annotation instanceof PDAnnotationMarkup && annotation.getContents() != null) {
        texts.add(annotation.getContents());
      }
    }
    return texts;
  }

  /** Viewers show a page whose list of annotations is broken, so its own text is still given. */
  private static List<PDAnnotation> annotations(PDPage page) {
    try {
      return page.getAnnotations();
    } catch (IOException broken) {
      return List.of();
    }
  }

  private static void addValues(COSDictionary field, List<String> texts) {
    if (inherited(field, COSName.FF) instanceof COSInteger flags
        && (flags.intValue() & PASSWORD_FLAG) != 0) {
      return;
    }
    COSBase value = inherited(field, COSName.V);
    if (value instanceof COSString text) {
      texts.add(text.getString());
    } else if (value instanceof COSStream text) {
      texts.add(text.toTextString());
    } else if (value instanceof COSArray choices) {
      for (int i = 0; i < choices.size(); i++) {
        texts.add(choices.getString(i, ""));
      }
    }
  }

  private static @Nullable COSBase inherited(COSDictionary widget, COSName key) {
    COSDictionary field = widget;
    for (int i = 0; i < MOST_PARENTS && field != null; i++) {
      if (field.containsKey(key)) {
        return field.getDictionaryObject(key);
      }
      field = field.getCOSDictionary(COSName.PARENT);
    }
    return null;
  }
}
