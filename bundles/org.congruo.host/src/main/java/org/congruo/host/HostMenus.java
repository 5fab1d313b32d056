package org.congruo.host;

import org.eclipse.jface.action.GroupMarker;
import org.eclipse.jface.action.IAction;
import org.eclipse.jface.action.IMenuManager;
import org.eclipse.jface.action.MenuManager;
import org.eclipse.jface.action.Separator;
import org.eclipse.ui.IWorkbenchActionConstants;
import org.eclipse.ui.actions.ActionFactory;
import org.eclipse.ui.actions.ContributionItemFactory;
import org.eclipse.ui.application.ActionBarAdvisor;
import org.eclipse.ui.application.IActionBarConfigurer;

/** The File and Window menus, with group markers at which other bundles can add items and menus. */
final class HostMenus extends ActionBarAdvisor {
  HostMenus(IActionBarConfigurer bars) {
    super(bars);
  }

  @Override
  protected void fillMenuBar(IMenuManager menuBar) {
    MenuManager file = new MenuManager("&File", IWorkbenchActionConstants.M_FILE);

    file.add(new GroupMarker(IWorkbenchActionConstants.FILE_START));
    file.add(new Separator());
    file.add(action(ActionFactory.QUIT));
    MenuManager window = new MenuManager("&Window", IWorkbenchActionConstants.M_WINDOW);
    window.add(action(ActionFactory.OPEN_PERSPECTIVE_DIALOG));
    MenuManager views = new MenuManager("Show &View");
    views.add(
        ContributionItemFactory.VIEWS_SHORTLIST.create(
            getActionBarConfigurer().getWindowConfigurer().getWindow()));
    window.add(views);
    window.add(action(ActionFactory.RESET_PERSPECTIVE));
    menuBar.add(file);
    menuBar.add(new GroupMarker(IWorkbenchActionConstants.MB_ADDITIONS));
    menuBar.add(window);
  }

  private IAction action(ActionFactory factory) {
    IAction action = factory.create(getActionBarConfigurer().getWindowConfigurer().getWindow());
    register(action);
    return action;
  }
}
