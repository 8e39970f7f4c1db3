import { SquareFunction } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { isSameJson, type Json } from '../api/json';
import { Button } from '../ui/Button';
import type { Control } from '../ui/Field';
import { FixedControl } from './controls/FixedControl';
import { choicesOf } from './description';
import { ExpressionEditor } from './expressions/ExpressionEditor';
import { findFault } from './faults';
import { useForm, type Bound } from './form';
import { Frame } from './Frame';
import { holdsText, toExpression, toFixed } from './shapes';
import { useTexts } from './texts';
import { isExpression, textOf } from './values';

interface Props extends Bound {
  actions?: ReactNode;
  /** In place of the control that its kind has for a fixed value. */
  fixed?: (control: Control, onChange: Bound['onChange']) => ReactNode;
}

/** A single value, fixed or given by an expression. */
export function ValueField({ actions, fixed, ...bound }: Props) {
  const { property, path, value, onChange } = bound;
  const t = useTexts();
  const { allowsExpressions, readOnly, secretsSet } = useForm();
  const [lastSwitch, setLastSwitch] = useState<{ from: Json; to: Json }>();
  const [takesFocus, setTakesFocus] = useState(false);
  const canEvaluate = allowsExpressions === true && !property.noDataExpression;
  const isEvaluated = canEvaluate && isExpression(value);
  const isSecret = property.typeOptions?.password === true;

  // Switching straight back loses nothing, and a secret is not laid open.
  function flip() {
    const converted = isEvaluated ? toFixed(property, value) : toExpression(isSecret ? '' : value);
    const to = lastSwitch && isSameJson(lastSwitch.to, value) ? lastSwitch.from : converted;
    setLastSwitch({ from: value, to });
    setTakesFocus(!isEvaluated);
    onChange(to);
  }

  function type(next: Json | undefined) {
    const opensBraces = holdsText(property) && textOf(next).includes('{{') && !textOf(value).includes('{{');
    const written = canEvaluate && opensBraces && !isSecret && !isExpression(next) ? `=${textOf(next)}` : next;
    setTakesFocus(isExpression(written));
    onChange(written);
  }

  const isStored = secretsSet?.includes(path) === true && !Object.hasOwn(bound.scope.given, property.name);
  const hasBraces = canEvaluate && !isSecret && typeof value === 'string' && value.includes('{{');
  const note = hasBraces ? t('bracesAreText') : choicesOf(property).find((one) => one.value === value)?.description;
  return (
    <Frame
      {...bound}
      fault={isEvaluated || isStored ? undefined : findFault(property, value)}
      note={isEvaluated ? undefined : note}
      isInline={property.type === 'boolean' && !isEvaluated}
      actions={
        <>
          {actions}
          {canEvaluate && !readOnly && (
            <Button
              label={t('expressionFor', { name: property.displayName })}
              icon={SquareFunction}
              iconOnly
              variant="quiet"
              aria-pressed={isEvaluated}
              onClick={flip}
            />
          )}
        </>
      }
    >
      {(control) =>
        isEvaluated ? (
          <ExpressionEditor control={control} path={path} value={value} onChange={onChange} autoFocus={takesFocus} />
        ) : (
          (fixed?.(control, type) ?? <FixedControl {...bound} control={control} onChange={type} />)
        )
      }
    </Frame>
  );
}
