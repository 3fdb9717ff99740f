import type { Bundle } from "@lutsmith/hdl";
import { defineComponent, h, onMounted, onUnmounted, ref, shallowReactive, type VNode } from "vue";
import { type Field, FORMS } from "./forms.js";
import { Session } from "./session.js";

const VIEWS = { Datasheet: "", Verilog: ".v", VHDL: ".vhd" };
type View = keyof typeof VIEWS;

export const Playground = defineComponent(() => {
  const session = shallowReactive(new Session());
  const view = ref<View>("Datasheet");
  const follow = (): void => {
    session.open(new URLSearchParams(location.hash.slice(1)));
  };
  onMounted(() => {
    follow();
    addEventListener("hashchange", follow);
  });
  onUnmounted(() => {
    session.cancel();
    removeEventListener("hashchange", follow);
  });
  return () =>
    h("div", { class: "playground" }, [
      h("h1", "Playground"),
      h("p", "Each circuit is made and verified in your browser. Nothing is sent anywhere."),
      h(
        "div",
        { class: "tabs" },
        Object.entries(FORMS).map(([kind, { title }]) =>
          tab(title, kind === session.kind, () => {
            session.open(new URLSearchParams({ kind }));
          }),
        ),
      ),
      form(session),
      session.bundle &&
        h(
          "div",
          { class: "tabs" },
          (Object.keys(VIEWS) as View[]).map((name) =>
            tab(name, name === view.value, () => (view.value = name)),
          ),
        ),
      session.bundle && result(session.bundle, view.value),
    ]);
});

function tab(title: string, isChosen: boolean, onClick: () => unknown): VNode {
  return h("button", { type: "button", "aria-pressed": isChosen, onClick }, title);
}

function form(session: Session): VNode {
  const onSubmit = (event: Event): void => {
    event.preventDefault();
    session.build();
  };
  const button = (
    title: string,
    isEnabled: unknown,
    action: "cancel" | "download" | "share",
  ): VNode =>
    h("button", { type: "button", disabled: !isEnabled, onClick: () => session[action]() }, title);
  return h("form", { onSubmit }, [
    h(
      "div",
      { class: "fields", key: session.kind },
      FORMS[session.kind].fields.map((each) => field(session, each)),
    ),
    h("div", { class: "actions" }, [
      h("button", { type: "submit" }, "Build"),
      button("Cancel", session.stop, "cancel"),
      button("Download", session.bundle, "download"),
      button("Copy link", session.bundle, "share"),
      h("span", { role: "status" }, session.status),
    ]),
  ]);
}

function field(session: Session, { name, label, size, choices }: Field): VNode {
  const fault = session.fault?.field === name ? session.fault.message : undefined;
  const control = {
    id: `field-${name}`,
    value: session.values[name],
    onInput: ({ target }: Event) =>
      (session.values = { ...session.values, [name]: (target as HTMLInputElement).value }),
    ...{
      spellcheck: false,
      autocapitalize: "off",
      "aria-invalid": fault !== undefined,
      "aria-describedby": fault && `fault-${name}`,
    },
  };
  return h("div", { class: { wide: size, faulty: fault } }, [
    h("label", { for: control.id }, label),
    choices
      ? h(
          "select",
          control,
          choices.map((choice) => h("option", choice)),
        )
      : size === "file"
        ? h("textarea", { ...control, rows: 12, wrap: "off" })
        : h("input", control),
    fault && h("pre", { class: "fault", id: `fault-${name}`, role: "alert" }, fault),
  ]);
}

function result({ files, report }: Bundle, view: View): VNode {
  if (view === "Datasheet")
    return h("iframe", { title: "Datasheet", sandbox: "", srcdoc: files["report.html"] });
  return h("pre", { class: "source", tabindex: 0 }, files[report.top + VIEWS[view]]);
}
