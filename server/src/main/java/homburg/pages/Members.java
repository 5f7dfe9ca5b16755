package homburg.pages;

import homburg.http.Window;
import homburg.objects.Pid;
import homburg.search.Search;
import java.util.List;

/** One page of an object's members. */
public record Members(List<Card> cards, Pager pager) {
  private static final int PER_PAGE = 24;

  static Members of(Visit visit, Pid parent) {
    Window window = Window.of(visit.call(), PER_PAGE);
    Search.Slice slice =
        visit.homburg().search().members(visit.view(), parent, window.offset(), window.limit());
    return new Members(
        visit.cards(slice.objects()), new Pager(visit.call().address(), window, slice.total()));
  }

  /** The collections of the home page. */
  public static Members top(Visit visit) {
    Window window = Window.of(visit.call(), PER_PAGE);
    Search.Slice slice =
        visit.homburg().search().topCollections(visit.view(), window.offset(), window.limit());
    return new Members(
        visit.cards(slice.objects()), new Pager(visit.call().address(), window, slice.total()));
  }
}
