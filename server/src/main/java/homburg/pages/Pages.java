package homburg.pages;

import gg.jte.ContentType;
import gg.jte.TemplateEngine;
import gg.jte.output.StringOutput;
import homburg.http.Call;
import homburg.http.Conditions;
import homburg.objects.BuiltIn;
import homburg.objects.DigitalObject;
import homburg.objects.Pid;
import homburg.ontologies.Hb;
import homburg.ontologies.Ontologies;
import homburg.ontologies.Terms;
import homburg.presentations.Presentations;
import homburg.repository.View;
import jakarta.ws.rs.core.Response;
import java.util.List;

/** Renders pages. The templates escape all text, and the pages may run no script. */
public final class Pages {
  public static final String STYLE = Ontologies.text(Pages.class, "homburg.css");

  private static final TemplateEngine TEMPLATES =
      TemplateEngine.createPrecompiled(ContentType.Html);
  private static final String POLICY =
      "default-src 'none'; img-src 'self'; media-src 'self'; style-src 'self'; base-uri 'none';"
          + " frame-ancestors 'none'";

  private Pages() {}

  public static Response home(Call call, Presentations presentations) {
    View view = call.view();
    List<Pid> top =
        view.referrers(Terms.TYPE, BuiltIn.COLLECTION.node()).stream()
            .filter(
                pid ->
                    view.find(pid)
                        .filter(
                            collection -> collection.description().values(Hb.IS_PART_OF).isEmpty())
                        .isPresent())
            .toList();
    return render(call, "home.jte", ObjectPage.cards(top, view, presentations), "");
  }

  public static Response object(Call call, DigitalObject object, Presentations presentations) {
    return render(
        call,
        "object.jte",
        ObjectPage.of(object, call.view(), presentations),
        Conditions.prefix(object));
  }

  private static Response render(Call call, String template, Object model, String tagPrefix) {
    StringOutput page = new StringOutput();
    TEMPLATES.render(template, model, page);
    return call.reply("text/html", page.toString(), tagPrefix)
        .header("Content-Security-Policy", POLICY)
        .build();
  }
}
