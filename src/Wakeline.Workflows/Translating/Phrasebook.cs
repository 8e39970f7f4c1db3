using System.Text.Json.Nodes;
using Wakeline.Workflows.Packages;

namespace Wakeline.Workflows.Translating;

/// <summary>One entry of a translation file.</summary>
/// <param name="Text">The message, with its placeholders and links.</param>
/// <param name="File">Where it is.</param>
/// <param name="Key">Its key as that file has it, with dots for nesting.</param>
/// <param name="TranslatedBy">What the file says of who made it, or null.</param>
internal sealed record Phrase(string Text, string File, string Key, string? TranslatedBy);

/// <summary>
/// A package's translation files, in whichever form, as one table for each locale. A full key starts with a node's
/// name, with <c>credentials.</c> and a type, or with a section that they share.
/// </summary>
internal sealed class Phrasebook
{
    public const string Credentials = "credentials";
    public const string SharedTexts = "reusableBaseText";
    public const string SharedFields = "reusableDynamicText";

    private const string CreditKey = "_translatedBy";

    private readonly Dictionary<string, Dictionary<string, Phrase>> _locales = [];
    private readonly List<PackageProblem> _problems = [];

    /// <summary>A file or entry that cannot be read is noted and passed over.</summary>
    public Phrasebook(PackageFiles files, string folder)
    {
        foreach (var (file, place) in Locate(files, folder))
        {
            try
            {
                Read(files, file, place);
            }
            catch (PackageException failure)
            {
                Complain(file, failure.Message);
            }
        }
    }

    public IEnumerable<string> Locales => _locales.Keys.Order(StringComparer.Ordinal);

    public IReadOnlyList<PackageProblem> Problems => _problems;

    /// <summary>A locale's phrases by their full keys; none if it has no file.</summary>
    public IReadOnlyDictionary<string, Phrase> this[string locale] => _locales.GetValueOrDefault(locale) ?? [];

    /// <summary>
    /// The files in the package's folder for translations, and in those that n8n keeps beside nodes and credentials.
    /// A place is a locale, and then what the file is about, if its path says so.
    /// </summary>
    public static IEnumerable<(string File, string[] Place)> Locate(PackageFiles files, string folder) =>
        from file in files.Paths.Order(StringComparer.Ordinal)
        where file.EndsWith(".json", StringComparison.Ordinal)
        let place = PlaceOf(file[..^".json".Length], folder)
        where place.Length > 0
        select (file, place);

    private static string[] PlaceOf(string path, string folder) => path.Split('/') switch
    {
        _ when path.StartsWith($"{folder}/", StringComparison.Ordinal) => path[(folder.Length + 1)..].Split('/'),
        [Credentials, "translations", var locale, var type] => [locale, Credentials, type],
        [NodeAssets.Folder, _, "editor", ..] => [],
        [NodeAssets.Folder, .., "translations", var locale] => [locale],
        [NodeAssets.Folder, .., "translations", var locale, var node] => [locale, node],
        _ => [],
    };

    private static IEnumerable<(string Key, JsonNode? Value)> Flatten(JsonObject json, string prefix = "") =>
        json.SelectMany(entry => entry.Value is JsonObject inner
            ? Flatten(inner, $"{prefix}{entry.Key}.")
            : [(prefix + entry.Key, entry.Value)]);

    /// <summary>Translation tools write a blank or null for what is still to do.</summary>
    private static bool IsPhrase(string key, JsonNode? value) =>
        key is not (CreditKey or "$schema") && value is not null && Js.AsString(value) != "";

    private static string FullKey(string[] subject, string key)
    {
        var parts = key.Split('.');
        string[] full = parts[0] is SharedTexts or SharedFields ? parts : [.. subject, .. parts];
        return string.Join('.', full is [_, "credentialsModal", .. var rest] ? [Credentials, .. rest] : full);
    }

    private void Read(PackageFiles files, string file, string[] place)
    {
        if (Languages.ToLocale(place[0]) is not { } locale)
        {
            Complain(file, $"\"{place[0]}\" is not a locale. Name it like de or de-AT.");
            return;
        }

        if (files.ReadJson(file) is not JsonObject json)
        {
            Complain(file, "The file must hold a JSON object of keys and texts.");
            return;
        }

        var phrases = _locales.TryGetValue(locale, out var known) ? known : _locales[locale] = [];
        var credit = Js.AsString(json[CreditKey]);
        foreach (var (key, value) in Flatten(json).Where(entry => IsPhrase(entry.Key, entry.Value)))
        {
            if (Js.AsString(value) is not { Length: <= Message.MaxLength } text)
            {
                Complain(file, $"\"{key}\" must be text of at most {Message.MaxLength} characters.");
            }
            else if (FullKey(place[1..], key) is var full
                && !phrases.TryAdd(full, new Phrase(text, file, key, credit))
                && phrases[full].Text != text)
            {
                Complain(file, $"\"{key}\" has another translation in {phrases[full].File}. Keep only one.");
            }
        }
    }

    private void Complain(string file, string message) =>
        _problems.Add(PackageProblem.Error(PackageCode.InvalidTranslation, file, message));
}
