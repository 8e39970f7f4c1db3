using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Wakeline.Workflows.Compiling;

namespace Wakeline.Workflows.Packages.Linting;

/// <summary>What can be wrong with declared parameters and with the conditions that name them.</summary>
internal sealed class ParameterLint
{
    private readonly IReadOnlyList<Parameter> _top;
    private readonly IReadOnlyList<double> _versions;
    private readonly List<PackageProblem> _problems = [];

    private ParameterLint(IReadOnlyList<Parameter> top, IReadOnlyList<double> versions)
    {
        (_top, _versions) = (top, versions);
        CheckLevel(top, "");
    }

    public static IEnumerable<PackageProblem> Check(NodeDescription node)
    {
        var lint = new ParameterLint(node.Parameters, node.Versions);
        foreach (var use in node.Credentials)
        {
            lint.CheckConditions($"The credential {use.Type}", use.Conditions, node.Parameters);
            if (use.IsNamedByParameter)
            {
                lint.Resolve("A credential", use.Type, node.Parameters);
            }
        }

        foreach (var (index, hint) in node.Hints.Index())
        {
            lint.CheckConditions($"Hint {index + 1}", hint.Conditions, node.Parameters);
        }

        return lint._problems;
    }

    public static IEnumerable<PackageProblem> Check(CredentialUse credential) =>
        new ParameterLint(credential.Fields, [1])._problems;

    private static bool IsChoice(Parameter parameter, JsonNode? value) =>
        parameter is not { Choices.Count: > 0, LoadChoices: null }
        || parameter.Choices.Any(choice => Js.ToText(choice.Value) == Js.ToText(value));

    private static string Spell(IEnumerable<DisplayCondition> conditions) => string.Join('\n', conditions
        .Select(condition => $"{condition.Path} {condition.Test} {string.Join(',', condition.Values)}")
        .Order(StringComparer.Ordinal));

    private void CheckLevel(IReadOnlyList<Parameter> siblings, string prefix)
    {
        var seen = new HashSet<(string, string)>();
        foreach (var parameter in siblings)
        {
            var (path, thing) = (prefix + parameter.Name, $"\"{prefix}{parameter.Name}\"");
            if (string.IsNullOrWhiteSpace(parameter.Name) || parameter.Name.Contains('.'))
            {
                Fail($"{thing} cannot be read by its name, which is blank or has a dot. Rename it.");
            }

            if (!seen.Add((parameter.Name, Spell(parameter.Conditions))))
            {
                Fail($"{thing} is declared twice under the same conditions. Remove one, or tell them apart.");
            }

            CheckValues(parameter, path);
            CheckConditions(thing, parameter.Conditions, siblings);
            foreach (var other in parameter.DependsOn)
            {
                Resolve(thing, other.TrimStart('&'), siblings);
            }

            CheckLevel(parameter.Fields, $"{path}.");
        }
    }

    private void CheckValues(Parameter parameter, string path)
    {
        if (parameter.Choices.CountBy(choice => Js.ToText(choice.Value)).FirstOrDefault(each => each.Value > 1)
            is { Key: { } twice })
        {
            Warn($"\"{path}\" has the choice {twice} twice. Remove one.");
        }

        if (parameter is { Kind: ParameterKind.Options or ParameterKind.MultiOptions, Choices: [], LoadChoices: null }
            && string.IsNullOrWhiteSpace(parameter.Summary))
        {
            Warn($"\"{path}\" has nothing to choose from. List its choices, load them, or describe what it takes.");
        }
        else if (ParameterRules.IsBlank(parameter.Default) || Js.AsString(parameter.Default) is ['=', ..])
        {
            return;
        }
        else if (parameter is { Kind: ParameterKind.Options, IsList: false } && !IsChoice(parameter, parameter.Default))
        {
            Warn($"The default of \"{path}\", {Js.ToText(parameter.Default)}, is not among its choices. Name one.");
        }
        else if (ParameterRules.FindViolation(parameter, parameter.Default, path) is { } violation)
        {
            Warn($"A default breaks its own rule. {violation}");
        }
    }

    private void CheckConditions(
        string thing, IReadOnlyList<DisplayCondition> conditions, IReadOnlyList<Parameter> siblings)
    {
        var byVersion = conditions.ToLookup(condition => condition.Path == DisplayCondition.Version);
        if (!_versions.Any(version => byVersion[true].All(condition => condition.Holds(version))))
        {
            Warn($"{thing} applies to none of the node's versions. Add the version.", PackageCode.InvalidVersion);
        }

        foreach (var condition in byVersion[false])
        {
            var named = Resolve(thing, condition.Path, siblings);
            if (condition.Test == ConditionTest.Matches)
            {
                CheckPattern(thing, Js.ToText(condition.Values[0]));
            }
            else if (condition.Test is ConditionTest.OneOf or ConditionTest.NoneOf && named.Count > 0
                && condition.Values.FirstOrDefault(value => !named.Any(other =>
                    IsChoice(other, value) || Js.DeepEquals(other.Default, value))) is { } stray)
            {
                Warn($"{thing} depends on \"{condition.Path}\" being {Js.ToText(stray)}, which is no choice.");
            }
        }
    }

    private void CheckPattern(string thing, string pattern)
    {
        try
        {
            _ = new Regex(pattern, RegexOptions.NonBacktracking);
        }
        catch (Exception problem) when (problem is ArgumentException or NotSupportedException)
        {
            Fail($"{thing} has a condition whose regular expression cannot be used. {problem.Message}");
        }
    }

    /// <summary>The declarations that a path names, found as <see cref="ParameterScope"/> finds a value.</summary>
    private List<Parameter> Resolve(string thing, string path, IReadOnlyList<Parameter> siblings)
    {
        var steps = path.TrimStart('/').Split('.');
        var level = path is not ['/', ..] && siblings.Any(each => each.Name == steps[0]) ? siblings : _top;
        List<Parameter> named = [];
        foreach (var step in steps)
        {
            named = [.. level.Where(parameter => parameter.Name == step)];
            if (named.Count == 0)
            {
                var message = $"{thing} depends on \"{path}\", and no parameter has that name. Correct it.";
                _problems.Add(PackageProblem.Error(PackageCode.UnknownParameter, null, message));
                break;
            }

            // What is inside any other kind of value is not declared.
            if (named.Any(each => each.Kind is not (ParameterKind.Collection or ParameterKind.FixedCollection
                or ParameterKind.Group)))
            {
                return step == steps[^1] ? named : [];
            }

            level = [.. named.SelectMany(parameter => parameter.Fields)];
        }

        return named;
    }

    private void Fail(string message) =>
        _problems.Add(PackageProblem.Error(PackageCode.InvalidDescription, null, message));

    private void Warn(string message, string code = PackageCode.InvalidDescription) =>
        _problems.Add(PackageProblem.Warning(code, null, message));
}
