package org.allanplanner.app.web;

import com.vaadin.flow.component.page.AppShellConfigurator;
import com.vaadin.flow.component.page.Push;

/** The settings of the page that holds every screen. */
@Push
public class AppShell implements AppShellConfigurator {}
