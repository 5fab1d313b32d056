package org.congruo.ui.session;

import java.util.Arrays;
import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.core.runtime.ListenerList;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.viewers.ISelection;
import org.eclipse.jface.viewers.ISelectionChangedListener;
import org.eclipse.jface.viewers.ISelectionProvider;
import org.eclipse.jface.viewers.IStructuredSelection;
import org.eclipse.jface.viewers.SelectionChangedEvent;
import org.eclipse.jface.viewers.StructuredSelection;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.ui.ISelectionListener;
import org.eclipse.ui.IWorkbenchCommandConstants;
import org.eclipse.ui.handlers.IHandlerService;
import org.eclipse.ui.part.ViewPart;
import org.jspecify.annotations.Nullable;

/**
 * A view linked to the workbench's selection service. It publishes what the user selects, and
 * passes selections made in other parts to the {@link Session}.
 */
public abstract class LinkedView extends ViewPart implements ISelectionProvider {
  private final ListenerList<ISelectionChangedListener> listeners = new ListenerList<>();
  private final ISelectionListener follower = (part, selection) -> setSelection(selection);

  @Override
  public final void createPartControl(Composite parent) {
    GridLayoutFactory.fillDefaults().spacing(0, 0).applyTo(parent);
    build(parent);
    Session.get().listen(parent, this::update);
    Arrays.stream(Session.Change.values()).forEach(this::update);
    // Publish every change of selection, even while this view is inactive. When a view is
    // activated, the workbench republishes that view's last selection, so the last selection must
    // be up to date.
    Session.get()
        .listen(
            parent,
            change -> {
              if (change == Session.Change.FOCUS) {
                publish();
              }
            });
    getSite().setSelectionProvider(this);
    // Make the Save command save the project, whichever Congruo view is active.
    getSite()
        .getService(IHandlerService.class)
        .activateHandler(
            IWorkbenchCommandConstants.FILE_SAVE,
            new AbstractHandler() {
              @Override
              public @Nullable Object execute(ExecutionEvent event) {
                ProjectStore.save();
                return null;
              }
            });
    getSite().getPage().addSelectionListener(follower);
  }

  /** Creates the controls, in a grid of one column. */
  protected abstract void build(Composite parent);

  protected abstract void update(Session.Change change);

  /** Publishes the user's pick as the workbench's selection. */
  protected final void offer(Focus focus) {
    Session.get().focusOn(focus);
  }

  private void publish() {
    SelectionChangedEvent event = new SelectionChangedEvent(this, getSelection());
    listeners.forEach(listener -> listener.selectionChanged(event));
  }

  @Override
  public final ISelection getSelection() {
    return new StructuredSelection(Session.get().focus());
  }

  @Override
  public final void setSelection(ISelection selection) {
    if (selection instanceof IStructuredSelection some
        && some.getFirstElement() instanceof Focus focus) {
      Session.get().focusOn(focus);
    }
  }

  @Override
  public final void addSelectionChangedListener(ISelectionChangedListener listener) {
    listeners.add(listener);
  }

  @Override
  public final void removeSelectionChangedListener(ISelectionChangedListener listener) {
    listeners.remove(listener);
  }

  @Override
  public void dispose() {
    getSite().getPage().removeSelectionListener(follower);
    super.dispose();
  }
}
