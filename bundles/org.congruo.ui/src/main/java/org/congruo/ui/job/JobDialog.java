package org.congruo.ui.job;

import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.congruo.analysis.job.Answers;
import org.congruo.analysis.job.CompareKind;
import org.congruo.analysis.job.FitKind;
import org.congruo.analysis.job.JobKind;
import org.congruo.analysis.job.Parameter;
import org.congruo.analysis.job.Syntax;
import org.congruo.analysis.project.Imports;
import org.congruo.analysis.project.Project;
import org.congruo.analysis.project.ProjectJob;
import org.congruo.analysis.session.Drawings;
import org.congruo.core.BadInputException;
import org.congruo.ui.session.Background;
import org.congruo.ui.session.LayerEntry;
import org.congruo.ui.session.MapContent;
import org.congruo.ui.session.Session;
import org.congruo.ui.session.Showing;
import org.congruo.ui.widgets.Widgets;
import org.eclipse.core.runtime.Platform;
import org.eclipse.jface.dialogs.IDialogConstants;
import org.eclipse.jface.dialogs.IMessageProvider;
import org.eclipse.jface.dialogs.TitleAreaDialog;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.CTabFolder;
import org.eclipse.swt.custom.CTabItem;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Text;
import org.jspecify.annotations.Nullable;

/** The parameter dialog for any kind of job. It accepts only valid input. */
public final class JobDialog extends TitleAreaDialog {
  private static final int COPY_ID = IDialogConstants.CLIENT_ID;
  private static final int MORE_ID = COPY_ID + 1;

  private final Project project = Session.get().project();
  private final ProjectJob proposed;
  private final JobKind kind;
  private final List<Field> fields = new ArrayList<>();
  private Supplier<String> name = () -> "";
  private @Nullable ProjectJob valid;
  private boolean folded;
  private String help;
  private Runnable unfold = () -> {};

  private JobDialog(ProjectJob proposed) {
    super(Widgets.window().getShell());
    this.proposed = proposed;
    kind = proposed.kind();
    help = kind.about().purpose();
    setHelpAvailable(false);
  }

  /**
   * Opens the dialog for a new job, and runs the job. For a shape fit, the points inside the box
   * drawn on the map, if any, are the suggested input.
   */
  public static void start(JobKind kind) {
    Session session = Session.get();
    String command = kind.about().command();
    ProjectJob job =
        new ProjectJob(
            Imports.unusedName(
                command,
                name ->
                    session.project().jobs().stream()
                        .anyMatch(other -> other.name().equalsIgnoreCase(name))),
            kind,
            Suggestions.answers(kind, session));
    Optional<LayerEntry> scan =
        session.map().layers().stream()
            .filter(entry -> entry.visible() && entry.scan().isPresent())
            .findFirst();
    if (kind instanceof FitKind && session.map().box().isPresent() && scan.isPresent()) {
      MapContent.Box box = session.map().box().get();
      Drawings drawings = new Drawings(session.project(), session.map().crs());
      Background.start(
          "Cutting out the box",
          progress ->
              drawings.cut(
                  ((LayerEntry.Loaded) scan.get().content()).files(),
                  box.viewpoint(),
                  box.corner(),
                  box.opposite(),
                  progress),
          file -> edit(job.with(job.answers().with(FitKind.FILE, List.of(file.toString())))));
    } else {
      edit(job);
    }
  }

  /** Lets the user change a job, and runs it. */
  public static void edit(ProjectJob job) {
    JobDialog dialog = new JobDialog(job);
    if (dialog.open() == OK) {
      Showing.run(Objects.requireNonNull(dialog.valid));
    }
  }

  /** Copies the job's equivalent command line to the clipboard. */
  public static void copyCommand(ProjectJob job, Project project) {
    boolean windows = Platform.OS_WIN32.equals(Platform.getOS());
    String line =
        job.kind().arguments(project.resolve(job)).stream()
            .map(
                word ->
                    word.matches("[\\w./:=+@-]+")
                        ? word
                        : windows
                            ? '"' + word.replace("\"", "\\\"") + '"'
                            : "'" + word.replace("'", "'\\''") + "'")
            .collect(Collectors.joining(" ", "congruo ", ""));
    Widgets.copy(line);
  }

  @Override
  protected boolean isResizable() {
    return true;
  }

  @Override
  protected Point getInitialSize() {
    return getShell().computeSize(SWT.DEFAULT, SWT.DEFAULT);
  }

  @Override
  protected Control createDialogArea(Composite parent) {
    getShell().setText(kind.about().title());
    setTitle(kind.about().title());
    Composite area = (Composite) super.createDialogArea(parent);
    CTabFolder tabs = new CTabFolder(area, SWT.FLAT);
    GridDataFactory.fillDefaults().grab(true, true).applyTo(tabs);
    Answers shown =
        kind instanceof CompareKind
            ? project.withEpochNames(proposed.answers())
            : proposed.answers();
    List<Composite> grids =
        kind.groups().stream().map(group -> gridOf(group, tabs, shown)).toList();
    addName(grids.get(0));
    IntConsumer addTab =
        group -> {
          CTabItem tab = new CTabItem(tabs, SWT.NONE);
          tab.setText(kind.groups().get(group).title());
          tab.setControl(grids.get(group));
        };
    addTab.accept(0);
    unfold = () -> IntStream.range(tabs.getItemCount(), grids.size()).forEach(addTab);
    grids.stream().skip(1).forEach(grid -> grid.setVisible(false));
    // Show only the first tab, and hide the other tabs until the user presses More Options. This
    // applies only to jobs with a stable-ground parameter, and only if no option on the other tabs
    // is set.
    folded =
        kind.parameter(CompareKind.STABLE.name()).isPresent()
            && kind.groups().stream()
                .skip(1)
                .flatMap(group -> group.parameters().stream())
                .allMatch(parameter -> shown.textsOf(parameter).isEmpty());
    if (!folded) {
      unfold.run();
    }
    tabs.setSelection(0);
    return area;
  }

  @Override
  protected void createButtonsForButtonBar(Composite parent) {
    if (folded) {
      createButton(parent, MORE_ID, "&More Options", false);
    }
    createButton(parent, COPY_ID, "Copy Command &Line", false);
    createButton(parent, IDialogConstants.OK_ID, "&Run", true);
    createButton(parent, IDialogConstants.CANCEL_ID, IDialogConstants.CANCEL_LABEL, false);
    validate();
  }

  @Override
  protected void buttonPressed(int id) {
    if (id == MORE_ID) {
      unfold.run();
      getButton(MORE_ID).setEnabled(false);
      getShell().pack();
    } else if (id == COPY_ID) {
      copyCommand(Objects.requireNonNull(valid), project);
      setMessage("The command line is on the clipboard.");
    }
    super.buttonPressed(id);
  }

  private Composite gridOf(JobKind.Group group, Composite parent, Answers shown) {
    Composite grid = new Composite(parent, SWT.NONE);
    GridLayoutFactory.swtDefaults().numColumns(3).margins(12, 12).spacing(8, 6).applyTo(grid);
    for (Parameter<?> parameter :
        group.parameters().stream()
            .sorted(
                Comparator.comparing(
                        (Parameter<?> one) ->
                            group.parameters().contains(CompareKind.STABLE)
                                && !one.use().positional())
                    .thenComparing(one -> !one.equals(CompareKind.STABLE)))
            .toList()) {
      Optional<StableQuestion> question =
          Optional.of(parameter)
              .filter(CompareKind.STABLE::equals)
              .map(unused -> new StableQuestion(grid));
      Field field = new Field(grid, parameter, shown.textsOf(parameter), project, this::validate);
      add(field);
      question.ifPresent(asked -> asked.answerIn((Text) field.control(), project));
      if (parameter.name().equals(CompareKind.LATER.name())
          && parameter.syntax().kind() == Syntax.Kind.EPOCH) {
        Widgets.label(grid, "");
        GridDataFactory.swtDefaults()
            .span(2, 1)
            .applyTo(Widgets.button(grid, "S&wap the Order", this::swap));
      }
    }
    return grid;
  }

  /** Reverses the order of the epochs, along with their dates, names and stations. */
  private void swap() {
    List<String> epochs = new ArrayList<>(epochs());
    Collections.reverse(epochs);
    for (Field field : fields) {
      List<String> own = new ArrayList<>(field.texts());
      Collections.reverse(own);
      switch (field.parameter().name()) {
        case "reference" -> field.set(epochs.stream().limit(1).toList());
        case "later" -> field.set(epochs.stream().skip(1).toList());
        case "dates", "names", "station" -> field.set(own);
        default -> {}
      }
    }
  }

  private List<String> epochs() {
    return fields.stream()
        .filter(
            field ->
                Set.of("reference", "later").contains(field.parameter().name())
                    && field.parameter().syntax().kind() == Syntax.Kind.EPOCH)
        .flatMap(field -> field.texts().stream())
        .toList();
  }

  private void add(Field field) {
    fields.add(field);
    String words =
        field.parameter().description()
            + (field.parameter().use().count() == Parameter.Count.REPEATED
                ? " One on each line."
                : "");
    field.control().setToolTipText(Widgets.plain(words));
    field
        .control()
        .addListener(
            SWT.FocusIn,
            event -> {
              help = words;
              validate();
            });
  }

  private void addName(Composite grid) {
    Widgets.label(grid, "Name:");
    Text text = new Text(grid, SWT.BORDER);
    GridDataFactory.fillDefaults().applyTo(text);
    text.setText(proposed.name());
    text.setToolTipText("The job's name in the project, and that of its result folder.");
    text.addListener(SWT.Modify, event -> validate());
    name = () -> text.getText().strip();
  }

  private void validate() {
    valid = null;
    setErrorMessage(null);
    Optional<Field> empty =
        fields.stream()
            .filter(field -> field.parameter().use().required() && field.texts().isEmpty())
            .findFirst();
    try {
      if (empty.isPresent()) {
        setMessage(
            Widgets.plain(help + "\nStill needed: " + empty.get().parameter().label() + "."));
      } else {
        ProjectJob job = checked();
        boolean replaces =
            project.jobs().stream().anyMatch(other -> other.name().equalsIgnoreCase(job.name()))
                || project.resolve(job).outputs().stream().anyMatch(Files::exists);
        List<String> epochs = epochs();
        Optional<String> doubt =
            epochs.stream()
                .skip(1)
                .flatMap(later -> Imports.doubtAboutOrder(epochs.get(0), later, project).stream())
                .findFirst();
        setMessage(
            Widgets.plain(
                doubt.orElse(
                    (replaces ? "The earlier result there will be replaced.\n" : "") + help)),
            replaces || doubt.isPresent() ? IMessageProvider.WARNING : IMessageProvider.NONE);
        valid = job;
      }
    } catch (BadInputException fault) {
      setErrorMessage(Widgets.plain(kind.inLabels(fault.message())));
    }
    Stream.of(IDialogConstants.OK_ID, COPY_ID)
        .map(this::getButton)
        .filter(Objects::nonNull)
        .forEach(button -> button.setEnabled(valid != null));
  }

  private ProjectJob checked() {
    Answers answers = Answers.NONE;
    for (Field field : fields) {
      answers = answers.with(field.parameter(), field.texts());
    }
    ProjectJob job = new ProjectJob(name.get(), kind, project.anchor(answers));
    Answers resolved = project.resolve(job);
    resolved.requireInputs();
    kind.prepare(resolved);
    return job;
  }
}
