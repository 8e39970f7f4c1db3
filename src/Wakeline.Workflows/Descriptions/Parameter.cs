using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Wakeline.Workflows;

/// <summary>Describes one parameter. Start from a factory such as <see cref="Text"/>, and refine it.</summary>
/// <remarks>
/// Files leave out values that equal their defaults, so a default is part of the format. While a parameter's
/// conditions do not hold, it has no value, even if the file has one.
/// </remarks>
public sealed partial record Parameter
{
    private Parameter(string name, ParameterKind kind, JsonNode? defaultValue) =>
        (Name, Kind, Default) = (name, kind, defaultValue);

    /// <summary>The key in workflow files.</summary>
    public string Name { get; }

    /// <summary>What it holds.</summary>
    public ParameterKind Kind { get; }

    /// <summary>The value when the file has none. It may be an expression. Never change it.</summary>
    public JsonNode? Default { get; private init; }

    /// <summary>The name that people see. Unless given, it is made from <see cref="Name"/>.</summary>
    public string DisplayName
    {
        get => field ?? ToWords(Name);
        private init;
    }

    /// <summary>What it does, or null.</summary>
    public string? Summary { get; private init; }

    /// <summary>Whether leaving it blank is a problem.</summary>
    public bool IsRequired { get; private init; }

    /// <summary>Whether it holds an array of such values.</summary>
    public bool IsList { get; private init; }

    /// <summary>Whether text that starts with <c>=</c> is evaluated.</summary>
    public bool AllowsExpressions { get; private init; } = true;

    /// <summary>The language of a <see cref="ParameterKind.Code"/> parameter, or null.</summary>
    public string? Language { get; private init; }

    /// <summary>The conditions that must all hold for it to apply.</summary>
    public IReadOnlyList<DisplayCondition> Conditions { get; private init; } = [];

    /// <summary>The values to choose from.</summary>
    public IReadOnlyList<Choice> Choices { get; private init; } = [];

    /// <summary>The parameters inside it.</summary>
    public IReadOnlyList<Parameter> Fields { get; private init; } = [];

    /// <summary>The ways in which a resource locator can name its resource.</summary>
    public IReadOnlyList<LocatorMode> Modes { get; private init; } = [];

    /// <summary>Fetches the choices from a service, or is null.</summary>
    public Func<NodeContext, Task<IReadOnlyList<Choice>>>? LoadChoices { get; private init; }

    /// <summary>Fetches a resource mapper's fields from a service, or is null.</summary>
    public Func<NodeContext, Task<IReadOnlyList<MapperField>>>? LoadFields { get; private init; }

    /// <summary>The parameters after whose change the choices must be fetched again.</summary>
    public IReadOnlyList<string> DependsOn { get; private init; } = [];

    /// <summary>The type and constraints that its value must meet, or null.</summary>
    public FieldRule? Rule { get; private init; }

    /// <summary>The uses of it that the format has and the node does not implement.</summary>
    public IReadOnlyList<Gap> Gaps { get; private init; } = [];

    /// <summary>Whether an editor hides what is typed.</summary>
    public bool IsSecret { get; private init; }

    /// <summary>The fields of its JSON that only an editor reads, such as <c>placeholder</c>, or null.</summary>
    internal JsonObject? Looks { get; init; }

    /// <summary>Whether a credential that leaves this field blank is stored with its default.</summary>
    internal bool StoresDefault { get; init; }

    /// <summary>Whether a fixed collection of one group may be given that group's value, without its name.</summary>
    internal bool TakesBareGroup { get; init; }

    /// <summary>Applies only while another parameter has one of the values.</summary>
    public Parameter When(string parameter, params JsonNode[] values) =>
        When(new DisplayCondition(parameter, ConditionTest.OneOf, values));

    /// <summary>Applies only while a condition holds.</summary>
    public Parameter When(DisplayCondition condition) => this with { Conditions = [.. Conditions, condition] };

    /// <summary>Applies only while another parameter has none of the values.</summary>
    public Parameter Unless(string parameter, params JsonNode[] values) =>
        When(new DisplayCondition(parameter, ConditionTest.NoneOf, values));

    /// <summary>Applies from a version of the node on.</summary>
    public Parameter Since(double version) =>
        When(new DisplayCondition(DisplayCondition.Version, ConditionTest.AtLeast, version));

    /// <summary>Applies only to versions of the node below the given one.</summary>
    public Parameter Before(double version) =>
        When(new DisplayCondition(DisplayCondition.Version, ConditionTest.Below, version));

    /// <summary>Must not be blank. If it is, the checker reports it and runs that could reach it are refused.</summary>
    public Parameter Required() => this with { IsRequired = true };

    internal Parameter Optional() => this with { IsRequired = false };

    /// <summary>Must meet a rule unless blank: a plain value before the run, and an expression's when read.</summary>
    public Parameter Meeting(FieldRule rule) => this with { Rule = rule };

    /// <summary>Holds an array of such values, by default an empty one.</summary>
    public Parameter List() => this with { IsList = true, Default = new JsonArray() };

    /// <summary>Holds a password or key, which an editor hides. It is stored like any other.</summary>
    public Parameter Secret() => this with { IsSecret = true };

    /// <summary>Is never evaluated.</summary>
    public Parameter WithoutExpressions() => this with { AllowsExpressions = false };

    /// <summary>Has another default, such as a first row, given as JSON text.</summary>
    public Parameter WithDefaultJson(string json) => this with { Default = Js.Parse(json) };

    /// <summary>Has a name for people other than the one made from its key.</summary>
    public Parameter Titled(string displayName) => this with { DisplayName = displayName };

    /// <summary>Has a sentence that says what it does.</summary>
    public Parameter Described(string summary) => this with { Summary = summary };

    /// <summary>Gets its choices from a service, again whenever one of the named parameters changes.</summary>
    public Parameter LoadedBy(Func<NodeContext, Task<IReadOnlyList<Choice>>> load, params string[] dependsOn) =>
        this with { LoadChoices = load, DependsOn = dependsOn };

    /// <summary>Exists in the format but is not implemented: checking and running both refuse it by name.</summary>
    /// <param name="remedy">A sentence that says what to do instead.</param>
    /// <param name="values">
    /// The values that are refused. With none, any value is refused but a blank and the default; in a collection,
    /// where adding an option is a choice in itself, the default is refused too unless it is false.
    /// </param>
    public Parameter NotImplemented(string remedy, params JsonNode[] values) =>
        this with { Gaps = [.. Gaps, new Gap(remedy, values)] };

    internal static string ToWords(string name) => name == "" ? name : Abbreviation().Replace(
        char.ToUpperInvariant(name[0]) + WordStart().Replace(name[1..], " "), found => found.Value.ToUpperInvariant());

    [GeneratedRegex(@"\b(Ai|Api|Css|Csv|Html|Http|Id|Json|Jwt|Mime|Pdf|Sql|Ssh|Ssl|Tls|Url|Xml)\b")]
    private static partial Regex Abbreviation();

    [GeneratedRegex("(?<=[a-z])(?=[A-Z0-9])|_")]
    private static partial Regex WordStart();
}

/// <summary>A use of a parameter that is not implemented.</summary>
/// <param name="Remedy">What to do instead.</param>
/// <param name="Values">The values that are refused, or none if the whole parameter is.</param>
public sealed record Gap(string Remedy, IReadOnlyList<JsonNode> Values);
