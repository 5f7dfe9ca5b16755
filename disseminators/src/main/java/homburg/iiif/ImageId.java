package homburg.iiif;

import homburg.objects.Pid;

/** The identifier of an image service: a pid, and after a comma the page if it is not the first. */
public record ImageId(Pid pid, int page) {
  String inUrl() {
    return pid.inUrl() + (page == 1 ? "" : "," + page);
  }
}
