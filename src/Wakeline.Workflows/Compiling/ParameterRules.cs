using System.Text.Json.Nodes;
using Wakeline.Workflows.Filtering;
using Wakeline.Workflows.Scripting;

namespace Wakeline.Workflows.Compiling;

/// <summary>What can be wrong with one parameter's value before anything runs.</summary>
internal static class ParameterRules
{
    public static void Check(
        Parameter parameter,
        JsonNode? value,
        string path,
        bool isOption,
        ParameterScope scope,
        NodeReport report)
    {
        if (parameter.AllowsExpressions && Js.AsString(value) is ['=', ..])
        {
            // Single values are refused when the expression gives them.
            if (parameter.Gaps.FirstOrDefault(gap => gap.Values.Count == 0) is { } whole)
            {
                report.Refuse(ProblemCode.NotImplemented, Describe(parameter, whole, value), path);
            }
        }
        else if (FindGap(parameter, value, isOption) is { } refusal)
        {
            report.Refuse(ProblemCode.NotImplemented, refusal, path);
        }
        else if (parameter.IsRequired && IsUnfilled(parameter, value))
        {
            var message = $"\"{path}\" is required, but is blank. Give it a value.";
            report.Add(isOption ? Severity.Warning : Severity.Error, ProblemCode.MissingParameter, message, path);
        }
        else if (FindViolation(parameter, value, path) is { } violation)
        {
            report.Add(Severity.Error, ProblemCode.InvalidParameter, violation, path);
        }
        else if (parameter is { Kind: ParameterKind.Number, IsList: false }
            && !FieldType.Number.TryConvert(value, out _))
        {
            var problem = ValidationProblem.WrongType(path, FieldType.Number, value);
            report.Warn(ProblemCode.InvalidParameter, problem.ToString(), path);
        }
        else if (parameter.Language == "javascript" && CodeSyntax.FindError(Js.AsString(value) ?? "") is { } mistake)
        {
            report.Add(Severity.Error, ProblemCode.InvalidCode, mistake.Message, path);
        }
        else if (parameter.Language == "javascript" && CodeSyntax.FindMissingModule(Js.ToText(value)) is { } module)
        {
            // Only a warning, since the code may catch the failure or never come to it.
            var message = $"The code requires \"{module}\", but can have only buffer, crypto and url. Do without it.";
            report.Warn(ProblemCode.InvalidCode, message, path);
        }
        else if (parameter.Kind == ParameterKind.Filter)
        {
            foreach (var (index, message) in Operators.FindUnknown(value))
            {
                report.Warn(ProblemCode.UnknownOperator, message, $"{path}.conditions[{index}].operator");
            }
        }
        else if (IsUnknownChoice(parameter, value))
        {
            var choices = string.Join(", ", parameter.Choices.Select(choice => Js.ToText(choice.Value)));
            var message =
                $"\"{path}\" is {ValidationProblem.Preview(value)}, which is not known. Use one of {choices}.";
            if (ChoosesOperation(parameter, scope))
            {
                report.Refuse(ProblemCode.UnknownOperation, message, path);
            }
            else
            {
                report.Warn(ProblemCode.InvalidParameter, message, path);
            }
        }
    }

    /// <summary>Why a value is not implemented, or null if it is.</summary>
    public static string? FindGap(Parameter parameter, JsonNode? value, bool isOption)
    {
        var isUsed = !IsBlank(value)
            && (isOption && Js.AsBoolean(value) != false || !Js.DeepEquals(value, parameter.Default));
        IEnumerable<JsonNode?> chosen = value is JsonArray several ? several : new[] { value };
        return parameter.Gaps
            .Where(gap => gap.Values.Count == 0 ? isUsed : gap.Values.Intersect(chosen, Js.Comparer).Any())
            .Select(gap => Describe(parameter, gap, value))
            .FirstOrDefault();
    }

    /// <summary>How a value breaks its parameter's rule, or null if it does not.</summary>
    public static string? FindViolation(Parameter parameter, JsonNode? value, string path) =>
        !IsBlank(value) && parameter.Rule?.Validate(value, path) is { IsValid: false } result
            ? string.Join(' ', result.Problems)
            : null;

    public static bool IsBlank(JsonNode? value) =>
        value is null or JsonObject { Count: 0 } or JsonArray { Count: 0 } || Js.AsString(value) == "";

    private static string Describe(Parameter parameter, Gap gap, JsonNode? value) => gap.Values.Count == 0
        ? $"The option \"{parameter.Name}\" is not implemented. {gap.Remedy}"
        : $"The {parameter.Name} {ValidationProblem.Preview(value)} is not implemented. {gap.Remedy}";

    private static bool IsUnfilled(Parameter parameter, JsonNode? value) => parameter.Kind switch
    {
        ParameterKind.ResourceLocator => IsBlank(value is JsonObject locator ? locator["value"] : value),
        ParameterKind.Text or ParameterKind.DateTime or ParameterKind.Code => Js.AsString(value) == "",
        ParameterKind.Options or ParameterKind.MultiOptions => IsBlank(value),
        _ => false,
    };

    private static bool IsUnknownChoice(Parameter parameter, JsonNode? value) =>
        parameter is { Kind: ParameterKind.Options, Choices.Count: > 0, LoadChoices: null, IsList: false }
        && !Js.DeepEquals(value, parameter.Default)
        && !parameter.Choices.Any(choice => Js.ToText(choice.Value) == Js.ToText(value));

    private static bool ChoosesOperation(Parameter parameter, ParameterScope scope) =>
        parameter.Name is "operation" or "resource" or "mode" or "action"
        || scope.Declared.Any(other => other.Conditions.Any(condition => condition.Path == parameter.Name));
}
