using System.Text.Json.Nodes;
using Wakeline.Workflows.Descriptions;

namespace Wakeline.Workflows.Declarative;

/// <summary>Reads a declarative node's parameters, and keeps the routing of each and of their choices.</summary>
internal sealed class RoutingReader : ParameterReader
{
    private readonly Dictionary<object, Routing> _routings = new(ReferenceEqualityComparer.Instance);
    private readonly Func<NodeContext, Routing, string?, Task<IReadOnlyList<Choice>>> _list;
    private readonly HashSet<string?> _credentials;
    private readonly Dictionary<string, Routing> _loaders;
    private readonly Dictionary<string, Routing> _searches;

    /// <param name="node">The node's file.</param>
    /// <param name="list">Fetches choices by a routing, given what the user has typed or null.</param>
    public RoutingReader(Section node, Func<NodeContext, Routing, string?, Task<IReadOnlyList<Choice>>> list)
    {
        _list = list;
        _credentials = [Routing.Anonymous, .. node.Children("credentials").Select(use => use.Text("name"))];
        _loaders = ReadMethods(node.Child("methods").Child("loadOptions"));
        _searches = ReadMethods(node.Child("methods").Child("listSearch"));
    }

    /// <summary>What a service listed, as a choice: by its <c>value</c> or <c>id</c>, and its <c>name</c>.</summary>
    public static Choice ToChoice(JsonObject json)
    {
        var value = (json["value"] ?? json["id"] ?? json["data"]) as JsonValue ?? throw new NodeException(
            "The service listed a choice that has no \"value\" or \"id\". Map it with setKeyValue in the node's file.");
        return new Choice(value.DeepClone(), Js.ToText(json["name"] ?? value))
        {
            Summary = Js.AsString(json["description"]),
        };
    }

    /// <summary>The routing of a parameter, and then those of the choices that it has been given.</summary>
    /// <exception cref="NodeException">Its choices are what makes the request, and it has none of them.</exception>
    public IEnumerable<Routing> Of(RoutedField field)
    {
        var parameter = field.Parameter;
        var values = FormText.Flatten(parameter.Choices.Any(_routings.ContainsKey) ? field.Value : null).ToHashSet();
        var chosen = parameter.Choices.Where(choice => values.Contains(Js.ToText(choice.Value))).ToList();
        if (chosen.Count < values.Count(value => value != ""))
        {
            throw new NodeException(
                $"\"{parameter.Name}\" is {ValidationProblem.Preview(field.Value)}, which is not known. Use one of "
                + $"{string.Join(", ", parameter.Choices.Select(choice => Js.ToText(choice.Value)))}.");
        }

        return chosen.Prepend<object>(parameter).Select(_routings.GetValueOrDefault).OfType<Routing>();
    }

    protected override Parameter Finish(Parameter parameter, Section json)
    {
        parameter = parameter with { TakesBareGroup = parameter.Kind == ParameterKind.FixedCollection };
        var options = json.Child("typeOptions");
        string[] dependsOn = [.. options.Texts("loadOptionsDependsOn")];
        var loader = options.Has("loadOptions")
            ? Read(options.Child("loadOptions"))
            : FindMethod(options, "loadOptionsMethod", _loaders, "loadOptions");
        return Keep(
            loader is null ? parameter : parameter.LoadedBy(context => _list(context, loader, null), dependsOn),
            json);
    }

    protected override Choice Finish(Choice choice, Section json) => Keep(choice, json);

    protected override LocatorMode Finish(LocatorMode mode, Section json) =>
        FindMethod(json.Child("typeOptions"), "searchListMethod", _searches, "listSearch") is { } search
            ? mode with { Search = async (context, typed, _) => new ChoicePage(await _list(context, search, typed)) }
            : mode;

    private static Routing? FindMethod(Section json, string name, Dictionary<string, Routing> methods, string group) =>
        json.Text(name) is not { } method ? null
        : methods.GetValueOrDefault(method)
            ?? throw json.Wrong(name, $"is \"{method}\", which is not in \"methods.{group}\". Describe it there.");

    private Dictionary<string, Routing> ReadMethods(Section methods) =>
        methods.Json.ToDictionary(method => method.Key, method => Read(methods.Child(method.Key)));

    private Routing Read(Section owner)
    {
        var routing = new Routing(owner.Child("routing"));
        return routing.Authentication?.FirstOrDefault(type => !_credentials.Contains(type)) is { } stray
            ? throw owner.Wrong("routing.authentication", $"has \"{stray}\". List that in the node's \"credentials\".")
            : routing;
    }

    private T Keep<T>(T owner, Section json)
        where T : notnull
    {
        if (json.Has("routing"))
        {
            _routings[owner] = Read(json);
        }

        return owner;
    }
}
