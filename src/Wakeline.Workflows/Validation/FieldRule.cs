using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Wakeline.Workflows;

/// <summary>
/// A type and constraints for one value. Constraints that do not suit the value's type are passed over.
/// </summary>
/// <param name="Type">The type that the value must have, or be convertible to.</param>
public sealed record FieldRule(FieldType Type = FieldType.Any)
{
    /// <summary>Whether a value that is missing, null or empty text is a problem.</summary>
    public bool IsRequired { get; init; }

    /// <summary>The least that a number may be.</summary>
    public double? Min { get; init; }

    /// <summary>The most that a number may be.</summary>
    public double? Max { get; init; }

    /// <summary>The fewest characters of text, or elements of an array.</summary>
    public int? MinLength { get; init; }

    /// <summary>The most characters of text, or elements of an array.</summary>
    public int? MaxLength { get; init; }

    /// <summary>What text must match.</summary>
    public Regex? Pattern { get; init; }

    /// <summary>A second type that text must fit strictly, such as <see cref="FieldType.Email"/>.</summary>
    public FieldType? Format { get; init; }

    /// <summary>The only values allowed, or null to allow any.</summary>
    public IReadOnlyList<JsonNode>? OneOf { get; init; }

    /// <summary>Whether an array's elements must all differ.</summary>
    public bool IsUnique { get; init; }

    /// <summary>The rule for each element of an array, or null.</summary>
    public FieldRule? Elements { get; init; }

    /// <summary>The rules for an object's fields, or null. Fields without a rule are kept as they are.</summary>
    public IReadOnlyDictionary<string, FieldRule>? Fields { get; init; }

    /// <summary>Converts a value and all that is in it, and reports every problem rather than the first.</summary>
    /// <param name="value">The value, which is not changed.</param>
    /// <param name="path">What to call it in problems.</param>
    /// <param name="strict">Whether to refuse values that would have to change their JSON type.</param>
    public ValidationResult Validate(JsonNode? value, string path = "", bool strict = false)
    {
        var problems = new List<ValidationProblem>();
        return new ValidationResult(Validate(value?.DeepClone(), path, strict, problems), problems);
    }

    /// <summary>Converts in place.</summary>
    private JsonNode? Validate(JsonNode? value, string path, bool strict, List<ValidationProblem> problems)
    {
        if (IsRequired && (value is null || Js.AsString(value) == ""))
        {
            problems.Add(new(path, "required", Type.Name(), Js.TypeName(value), "is required"));
            return value;
        }

        if (!Type.TryConvert(value, out var converted, strict))
        {
            problems.Add(ValidationProblem.WrongType(path, Type, value));
            return value;
        }

        problems.AddRange(FindViolations(converted).Select(broken => new ValidationProblem(
            path,
            broken.Rule,
            Type.Name(),
            Js.TypeName(value),
            $"must {broken.Demand}, but is {ValidationProblem.Preview(converted)}")));
        if (converted is JsonArray elements && Elements is not null)
        {
            for (var i = 0; i < elements.Count; i++)
            {
                if (Elements.Validate(elements[i], $"{path}[{i}]", strict, problems) is var each && each != elements[i])
                {
                    elements[i] = each;
                }
            }
        }
        else if (converted is JsonObject fields)
        {
            ValidateFields(fields, path == "" ? "" : $"{path}.", strict, problems);
        }

        return converted;
    }

    private void ValidateFields(JsonObject fields, string prefix, bool strict, List<ValidationProblem> problems)
    {
        foreach (var (name, rule) in Fields?.AsEnumerable() ?? [])
        {
            if (fields.TryGetPropertyValue(name, out var value))
            {
                fields[name] = rule.Validate(value, prefix + name, strict, problems);
            }
            else if (rule.IsRequired)
            {
                problems.Add(new(prefix + name, "required", rule.Type.Name(), "undefined", "is required"));
            }
        }
    }

    private IEnumerable<(string Rule, string Demand)> FindViolations(JsonNode? value)
    {
        var (number, text, elements) = (Js.AsNumber(value), Js.AsString(value), value as JsonArray);
        var length = text?.EnumerateRunes().Count() ?? elements?.Count;
        if (number < Min)
        {
            yield return ("min", $"be at least {Js.Format(Min.Value)}");
        }

        if (number > Max)
        {
            yield return ("max", $"be at most {Js.Format(Max.Value)}");
        }

        if (length < MinLength)
        {
            yield return ("minLength", $"have a length of at least {MinLength}");
        }

        if (length > MaxLength)
        {
            yield return ("maxLength", $"have a length of at most {MaxLength}");
        }

        if (text is not null && Pattern?.IsMatch(text) == false)
        {
            yield return ("pattern", $"match {Pattern}");
        }

        if (text is not null && Format is { } format && !format.TryConvert(value, out _, strict: true))
        {
            yield return ("format", $"have the format {format.Name()}");
        }

        if (value is not null && OneOf?.Contains(value, Js.Comparer) == false)
        {
            yield return ("enum", $"be one of {string.Join(", ", OneOf.Select(each => Js.Stringify(each)))}");
        }

        if (IsUnique && elements?.Distinct(Js.Comparer).Count() < length)
        {
            yield return ("unique", "have no element twice");
        }
    }
}
