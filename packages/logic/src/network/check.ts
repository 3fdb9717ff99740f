import { CheckError } from "@lutsmith/base";
import type { Bdd } from "@lutsmith/dd";
import { intervalsOf, managerFor, sumOf } from "../cover/diagrams.js";
import { type LogicFunction, namesOf } from "../cover/function.js";
import type { Network } from "./network.js";

/** Proves that a network meets a function, and that each bus always has exactly one driver. */
export function checkNetwork(network: Network, logic: LogicFunction): void {
  const manager = managerFor(logic.on);
  const intervals = intervalsOf(logic, manager);
  const signals: Bdd[] = manager.variables();
  const enables = new Map<number, Bdd>();
  for (const { terms, enable, isBus } of network.gates) {
    const sum = sumOf(manager, terms, signals);
    const isOn = enable && sumOf(manager, [enable], signals);
    if (isOn) enables.set(signals.length, isOn);
    signals.push(isOn ? sum.and(isOn) : sum);
    if (!isBus) continue;
    let driven = manager.false;
    for (const [literal] of terms) {
      const driver = enables.get(literal >> 1) ?? manager.true;
      if (driver.intersects(driven)) throw new CheckError("two blocks drive one bus at once");
      driven = driven.or(driver);
    }
    if (!driven.isTrue) throw new CheckError("a bus is left without a driver");
  }
  intervals.forEach(({ lower, upper }, output) => {
    const value = sumOf(manager, [[network.outputs[output]]], signals);
    if (lower.entails(value) && value.entails(upper)) return;
    const input = lower.andNot(value).or(value.andNot(upper)).pick()?.map(Number).join("");
    throw new CheckError(
      `the network's output ${namesOf(logic).outputs[output]} is wrong for the input ${input ?? ""}`,
    );
  });
}
