import type { Bundle } from "@lutsmith/hdl";
import { strToU8, zipSync } from "fflate";
import { fieldAtFault, isKind, type Kind, valuesFrom } from "./forms.js";
import type { Reply, Request } from "./worker.js";

/** The playground's state, and what its buttons do. */
export class Session {
  kind: Kind = "function";
  values = valuesFrom("function", new URLSearchParams());
  status = "";
  fault: { readonly field: string; readonly message: string } | undefined;
  bundle: Bundle | undefined;
  /** Ends the work in hand, if there is any. */
  stop: (() => void) | undefined;

  /** Shows a form, filled in from a link's parameters, and builds it. */
  open(parameters: URLSearchParams): void {
    const kind = parameters.get("kind");
    this.kind = isKind(kind) ? kind : "function";
    this.values = valuesFrom(this.kind, parameters);
    this.build();
  }

  build(): void {
    this.stop?.();
    const request: Request = { kind: this.kind, values: { ...this.values } };
    history.replaceState(
      history.state,
      "",
      `#${new URLSearchParams({ kind: request.kind, ...request.values }).toString()}`,
    );
    const worker = new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
    const stop = (this.stop = () => {
      worker.terminate();
      this.stop = undefined;
    });
    const receive = (reply: Reply): void => {
      if (this.stop !== stop) return;
      this.status = "status" in reply ? reply.status : "";
      if ("status" in reply) return;
      stop();
      if ("bundle" in reply) this.bundle = Object.freeze(reply.bundle);
      else
        this.fault = {
          field: fieldAtFault(request.kind, reply.option),
          message: reply.fault,
        };
    };
    worker.onmessage = ({ data }: MessageEvent<Reply>) => {
      receive(data);
    };
    worker.onerror = () => {
      receive({ fault: "The work stopped, perhaps for lack of memory. Try fewer bits." });
    };
    [this.status, this.fault, this.bundle] = ["working", undefined, undefined];
    worker.postMessage(request);
  }

  cancel(): void {
    this.stop?.();
    this.status = "cancelled";
  }

  download(): void {
    if (!this.bundle) return;
    const { files, report } = this.bundle;
    const zip = zipSync(
      Object.fromEntries(
        Object.entries(files).map(([name, text]) => [`${report.top}/${name}`, strToU8(text)]),
      ),
    );
    const href = URL.createObjectURL(new Blob([zip.slice()], { type: "application/zip" }));
    Object.assign(document.createElement("a"), { href, download: `${report.top}.zip` }).click();
    setTimeout(() => {
      URL.revokeObjectURL(href);
    }, 60_000);
  }

  async share(): Promise<void> {
    try {
      await navigator.clipboard.writeText(location.href);
      this.status = "link copied";
    } catch {
      this.status = "the link is in the address bar";
    }
  }
}
