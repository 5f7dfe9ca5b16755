package homburg.objects;

/** The pids of the built-in objects that code refers to. */
public final class BuiltIn {
  public static final Pid SB = new Pid("model:SB");
  public static final Pid FILE = new Pid("model:FILE");
  public static final Pid IMAGE = new Pid("model:IMAGE");
  public static final Pid AUDIO = new Pid("model:AUDIO");
  public static final Pid VIDEO = new Pid("model:VIDEO");
  public static final Pid TEXT = new Pid("model:TEXT");
  public static final Pid RIGHTS = new Pid("model:RIGHTS");
  public static final Pid FILE_TYPE = new Pid("model:FILETYPEDEFINITION");
  public static final Pid MODEL = new Pid("model:OBJECTTYPEDEFINITION");
  public static final Pid COLLECTION = new Pid("model:COLLECTION");
  public static final Pid PUBLIC = new Pid("rights:public");
  public static final Pid PRIVATE = new Pid("rights:private");

  private BuiltIn() {}
}
