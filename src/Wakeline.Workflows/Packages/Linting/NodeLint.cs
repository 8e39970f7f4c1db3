using System.Text.RegularExpressions;
using Wakeline.Workflows.Credentials;
using static Wakeline.Workflows.Packages.PackageProblem;

namespace Wakeline.Workflows.Packages.Linting;

/// <summary>What can be wrong with the descriptions of nodes and of their credentials.</summary>
internal sealed partial class NodeLint(NodeCatalog own, NodeCatalog all)
{
    public IEnumerable<PackageProblem> Check() =>
        from node in own.Nodes.Select(node => node.Description)
        from problem in CheckTexts(node)
            .Concat(CheckVersions(node))
            .Concat(ParameterLint.Check(node))
            .Concat(node.Credentials.Where(use => !use.IsNamedByParameter).SelectMany(CheckCredential))
        select problem with { Type = problem.Type ?? node.Type };

    private static IEnumerable<PackageProblem> CheckTexts(NodeDescription node)
    {
        if (string.IsNullOrWhiteSpace(node.DisplayName))
        {
            yield return Error(PackageCode.InvalidDescription, null, "It has no display name. Give it one.");
        }

        if (string.IsNullOrWhiteSpace(node.Summary))
        {
            yield return Warning(PackageCode.Undocumented, null, "It does not say what it does. Add a sentence.");
        }

        if (node.Deprecation?.Trim() == "")
        {
            yield return Warning(PackageCode.Undocumented, null, "Its deprecation is blank. Say what to use instead.");
        }
    }

    [GeneratedRegex("(password|secret|token|(api|private|secret)key|passphrase)$", RegexOptions.IgnoreCase)]
    private static partial Regex SecretName();

    private IEnumerable<PackageProblem> CheckVersions(NodeDescription node)
    {
        if (node.Versions.Any(version => !(double.IsFinite(version) && version > 0)))
        {
            yield return Error(PackageCode.InvalidVersion, null, "Its versions must be numbers above 0.");
        }

        var usual = own.DefaultVersionOf(node.Type)!.Value;
        var current = own.VersionsOf(node.Type)
            .Where(each => own.Find(node.Type, each)!.Description.Deprecation is null);
        if (own.Find(node.Type, usual) is not { } chosen)
        {
            var message = $"Its default version, {Js.Format(usual)}, is not among its versions. Name another.";
            yield return Error(PackageCode.InvalidVersion, null, message);
        }
        else if (chosen.Description.Deprecation is not null && current.Any())
        {
            var message = $"New nodes get version {Js.Format(usual)}, which is deprecated. "
                + $"Make {Js.Format(current.Last())} the default.";
            yield return Warning(PackageCode.InvalidVersion, null, message);
        }
    }

    private IEnumerable<PackageProblem> CheckCredential(CredentialUse use)
    {
        if (CredentialKind.Of(use.Type, all).Fields.Count == 0)
        {
            var message = $"No node lists the fields of the credential {use.Type}, so nobody is told what to fill in.";
            yield return Warning(PackageCode.InvalidCredential, null, $"{message} List them.");
        }

        var bare = use.Fields.Where(field => field is { Kind: ParameterKind.Text, IsSecret: false })
            .Where(field => SecretName().IsMatch(field.Name.Replace("_", "")))
            .Select(field => Warning(
                PackageCode.InvalidCredential, null, $"\"{field.Name}\" is shown as it is typed. Mark it as secret."));
        foreach (var problem in bare.Concat(ParameterLint.Check(use)))
        {
            yield return problem with { Type = use.Type };
        }
    }
}
