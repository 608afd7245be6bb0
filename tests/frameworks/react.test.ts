import { describe, it } from 'vitest';
import { expectVerdicts } from '../flow/verdicts.js';
import { PLATFORM } from '../support/program.js';

const expectOfReact = (code: string) => {
  const head = `
    import React, { Component, createContext, forwardRef, memo, useContext, useEffect, useMemo, useReducer, useRef, useState, type FC } from 'react';
    /** @range 0..100 */
    type Percent = number;
    function Bar({ value }: { value: Percent }) { return <i>{value}</i>; }`;
  expectVerdicts(head + code, { filename: 'main.tsx', compilerOptions: PLATFORM });
};

describe('props', () => {
  it('keep their contracts and needs through FC, memo and forwardRef', () => {
    expectOfReact(`
      /** @range opacity 0..1 */
      const Typed: FC<{ opacity: number }> = ({ opacity }) => <i>{opacity}</i>;
      const Remembered = React.memo(Typed);
      /** @range opacity 0..1 */
      const Inline = memo(({ opacity }: { opacity: number }) => <i>{opacity}</i>);
      const Card = memo(forwardRef<HTMLElement, { done: number }>(({ done }, ref) => <i ref={ref}><Bar value={done} /></i>));
      export const elements = [
        <Typed opacity={2} />, //=> violation
        <Remembered opacity={2} />, //=> violation
        <Inline opacity={2} />, //=> violation
        <Card done={101} />, //=> violation
        <Card done={100} />, //=> proven
      ];`);
  });
});

describe('state', () => {
  it('is held to its type in a class, a reducer, a ref and a context', () => {
    expectOfReact(`
      export class Meter extends Component<object, { level: Percent; name: string }> {
        fill() {
          this.setState({ level: 101 }); //=> violation
          this.setState(({ level }) => ({ level: level + 1 })); //=> possible
          return <Bar value={this.state.level} />; //=> proven
        }
      }
      const Level = createContext<Percent>(101); //=> violation
      function reduce(level: Percent, step: 1 | -1): Percent { return level + step; } //=> possible
      export function Panel() {
        useReducer(reduce, 101); //=> violation
        const [reduced] = useReducer(reduce, 0);
        const last = useRef<Percent>(0);
        last.current = 101; //=> violation
        return (
          <Level.Provider value={101}> {/* //=> violation */}
            <Bar value={useContext(Level)} /> {/* //=> proven */}
            <Bar value={reduced} /> {/* //=> proven */}
          </Level.Provider>
        );
      }`);
  });

  it('has its first value for a witness in the first render alone', () => {
    expectOfReact(`
      export function Pages({ items }: { items: string[] }) {
        const [count, setCount] = useState(0);
        const [isLoading] = useState(true);
        divisor(count); //=> possible
        if (count < 10) size(count * 2); //=> possible
        useEffect(() => { divisor(count); }, [count]); //=> possible
        useEffect(() => { setTimeout(() => divisor(count)); }, [count]); //=> unproven
        items.forEach(() => divisor(count)); //=> unproven
        const doubled = count * 2;
        const button = <button onClick={() => { divisor(count); setCount(1); }} />; //=> unproven
        if (isLoading) return button;
        divisor(doubled); //=> unproven
      }`);
  });

  it('gives no witness to a handler that a test may turn off', () => {
    expectOfReact(`
      export function Steps() {
        const [step, setStep] = useState<Percent>(0);
        const [level, setLevel] = useState<Percent>(0);
        return [
          <button disabled={step === 0} onClick={() => setStep(step - 1)} />, //=> unproven
          <button disabled={step === 0} onClick={() => setStep((old) => old - 1)} />, //=> unproven
          <button onClick={() => setLevel(level - 1)} />, //=> possible
          <button onClick={() => setLevel((old) => old - 1)} />, //=> possible
        ];
      }`);
  });

  it('comes out of useMemo as its callback gives it, though perhaps of an earlier render', () => {
    expectOfReact(`
      export function Gauge({ done }: { done: Percent }) {
        const [half, doubled] = [useMemo(() => done / 2, [done]), useMemo(() => done * 2, [])];
        return [
          <Bar value={half} />, //=> proven
          <Bar value={doubled} />, //=> possible
          done <= 50 && <Bar value={doubled} />, //=> unproven
        ];
      }`);
  });
});
