package homburg.pages;

import homburg.disseminators.Disseminator;
import homburg.objects.DigitalObject;
import homburg.ontologies.Terms;
import homburg.presentations.Presentations;
import homburg.repository.View;
import java.util.List;

/** An object as a link, with the names of the disseminators that it offers the visitor. */
public record Card(String url, String title, String summary, List<String> offers) {
  static Card of(DigitalObject object, View view, Presentations presentations) {
    return new Card(
        "/objects/" + object.pid().inUrl(),
        object.title(),
        object.description().text(Terms.DESCRIPTION).orElse(""),
        presentations.offered(view, object).stream().map(Disseminator::name).toList());
  }

  public String presentation(String name) {
    return url + "/disseminators/" + name;
  }
}
