package homburg.pages;

import homburg.core.HomburgException;
import homburg.core.HomburgException.Reason;
import homburg.http.Call;
import homburg.ontologies.Ontologies;
import jakarta.ws.rs.core.Response;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** The style sheet, scripts and icon of the pages. */
public final class Assets {
  private static final Map<String, String> TYPES =
      Map.of("css", "text/css", "js", "text/javascript", "svg", "image/svg+xml");
  private static final Map<String, String> LOADED = new ConcurrentHashMap<>();

  private Assets() {}

  public static Response reply(Call call, String name) {
    String type = TYPES.get(name.substring(name.indexOf('.') + 1));
    if (type == null
        || !name.matches("[a-z]+\\.[a-z]+")
        || Assets.class.getResource("assets/" + name) == null) {
      throw new HomburgException(Reason.NOT_FOUND, "There is no such asset. Load the page again.");
    }
    return call.reply(
            type,
            LOADED.computeIfAbsent(name, n -> Ontologies.text(Assets.class, "assets/" + name)),
            "")
        .build();
  }
}
