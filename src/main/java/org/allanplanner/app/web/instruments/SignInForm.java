package org.allanplanner.app.web.instruments;

import com.vaadin.flow.component.Key;
import com.vaadin.flow.component.button.Button;
import com.vaadin.flow.component.button.ButtonVariant;
import com.vaadin.flow.component.html.Code;
import com.vaadin.flow.component.html.Div;
import com.vaadin.flow.component.html.Paragraph;
import com.vaadin.flow.component.textfield.Autocomplete;
import com.vaadin.flow.component.textfield.PasswordField;
import com.vaadin.flow.component.textfield.TextField;
import com.vaadin.flow.data.value.ValueChangeMode;
import com.vaadin.flow.server.VaadinServletRequest;
import org.allanplanner.app.security.SignIn;
import org.allanplanner.app.web.widgets.Notice;

/** Asks for an editor's name and password. */
final class SignInForm extends Div {
    SignInForm(SignIn signIn, Runnable onSignedIn) {
        addClassName("stack");
        TextField name = new TextField("Editor name");
        name.setAutocomplete(Autocomplete.USERNAME);
        name.setValueChangeMode(ValueChangeMode.EAGER);
        name.getElement().setAttribute("autocapitalize", "off");
        PasswordField password = new PasswordField("Password");
        password.setAutocomplete(Autocomplete.CURRENT_PASSWORD);
        password.setValueChangeMode(ValueChangeMode.EAGER);
        EditOutcome outcome = new EditOutcome();
        Runnable submit = () -> outcome.of(() -> {
            signIn.signIn(VaadinServletRequest.getCurrent(), name.getValue(), password.getValue());
            password.clear();
            onSignedIn.run();
        });
        Button button = new Button("Sign in", click -> submit.run());
        button.addThemeVariants(ButtonVariant.LUMO_PRIMARY);
        password.addKeyPressListener(Key.ENTER, press -> submit.run());
        Paragraph why = new Paragraph("Only the instrument team's editors publish. Planning needs no account.");
        why.addClassName("muted");
        add(why, name, password, outcome, button);
        name.focus();
    }

    /** What stands in for the form while there is no editor. */
    static Notice readOnlyHint() {
        Notice hint = Notice.info("The catalogue is read-only, because it has no editor yet. To add one, run ");
        hint.add(new Code("allan-planner editor add NAME"));
        hint.add(" on the server, with the server's --data-dir if it has one. No restart is needed.");
        return hint;
    }
}
