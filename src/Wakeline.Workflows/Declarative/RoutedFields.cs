using System.Text.Json.Nodes;

namespace Wakeline.Workflows.Declarative;

/// <summary>A parameter that has a value for one item.</summary>
/// <param name="Parameter">Its declaration.</param>
/// <param name="Value">Its value, evaluated and of its type.</param>
/// <param name="Parent">The object that holds it and its siblings.</param>
/// <param name="Index">The place of the nearest row that it is in, or 0.</param>
internal sealed record RoutedField(Parameter Parameter, JsonNode? Value, JsonObject Parent, int Index);

/// <summary>The user's parameters for one item, each evaluated once. From here on they are only data.</summary>
internal sealed class RoutedFields
{
    private readonly Parameters _parameters;
    private readonly bool _mustBeWhole;
    private readonly List<RoutedField> _all = [];

    /// <param name="parameters">The node's parameters.</param>
    /// <param name="mustBeWhole">Whether a required one that is blank is a failure.</param>
    /// <exception cref="NodeException">One of them is missing or of the wrong type.</exception>
    public RoutedFields(Parameters parameters, bool mustBeWhole)
    {
        (_parameters, _mustBeWhole) = (parameters, mustBeWhole);
        Values = parameters.Value("")!.AsObject();
        Visit([], Values, parameters.AsWritten, "", 0);
    }

    /// <summary>What expressions see as <c>$parameter</c>.</summary>
    public JsonObject Values { get; }

    /// <summary>In the order of the node's file, each collection before what is in it.</summary>
    public IReadOnlyList<RoutedField> All => _all;

    private static bool HasNoBlank(Parameter parameter) => parameter.Kind
        is ParameterKind.Number or ParameterKind.Boolean or ParameterKind.Json or ParameterKind.DateTime
        || parameter.IsList || parameter.Fields.Count > 0;

    private static JsonNode? Convert(Parameter parameter, JsonNode? value, string path)
    {
        var isList = parameter.IsList || parameter.Kind is ParameterKind.MultiOptions or ParameterKind.Rows;
        if (value is null || !isList)
        {
            return ConvertOne(parameter, value, path);
        }

        IEnumerable<JsonNode?> elements = value is JsonArray several ? several : new[] { value };
        return new JsonArray([.. elements.Select(element => ConvertOne(parameter, element?.DeepClone(), path))]);
    }

    private static JsonNode? ConvertOne(Parameter parameter, JsonNode? value, string path) => parameter.Kind switch
    {
        _ when value is null => null,
        ParameterKind.Number => FieldType.Number.Convert(value, path),
        ParameterKind.Boolean => FieldType.Boolean.Convert(value, path),
        ParameterKind.Json => FieldType.Json.Convert(value, path),
        ParameterKind.Collection or ParameterKind.Group or ParameterKind.Rows => FieldType.Object.Convert(value, path),
        _ => value,
    };

    /// <summary>
    /// A name may be declared many times, and what is written knows which declaration applied. Below an expression
    /// nothing is written, so there the name decides.
    /// </summary>
    private void Visit(IReadOnlyList<Parameter> declared, JsonObject values, JsonNode? written, string prefix, int row)
    {
        foreach (var name in (written as JsonObject ?? values).Select(field => field.Key).ToList())
        {
            var (source, path) = ((written as JsonObject)?[name], prefix + name);
            var one = _parameters.DeclarationOf(source) ?? declared.FirstOrDefault(each => each.Name == name);
            if (one is null)
            {
                continue;
            }

            if (one.Kind == ParameterKind.ResourceLocator && values[name] is JsonObject locator)
            {
                values[name] = Js.IsTruthy(locator["value"]) ? _parameters.ResourceId(path) : "";
            }

            var isBlank = values[name] is null || Js.AsString(values[name]) == "";
            if (isBlank && one.IsRequired && _mustBeWhole)
            {
                throw new NodeException($"\"{path}\" is required, but is blank. Give it a value.");
            }

            if (!values.ContainsKey(name) || (values[name] is not null && isBlank && HasNoBlank(one)))
            {
                values.Remove(name);
                continue;
            }

            var value = values[name] = Convert(one, values[name]?.DeepClone(), path);
            _all.Add(new RoutedField(one, value, values, row));
            VisitInside(one, value, source, path, row);
        }
    }

    private void VisitInside(Parameter parameter, JsonNode? value, JsonNode? written, string path, int row)
    {
        if (parameter.Fields.Count > 0 && value is JsonObject fields)
        {
            Visit(parameter.Fields, fields, written, $"{path}.", row);
        }
        else if (parameter.Fields.Count > 0 && value is JsonArray rows)
        {
            foreach (var (index, each) in rows.Index())
            {
                var source = (written as JsonArray)?.ElementAtOrDefault(index);
                VisitInside(parameter, each, source, $"{path}.{index}", index);
            }
        }
    }
}
