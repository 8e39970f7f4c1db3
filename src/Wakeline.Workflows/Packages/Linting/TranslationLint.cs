using Wakeline.Workflows.Descriptions;
using Wakeline.Workflows.Translating;

namespace Wakeline.Workflows.Packages.Linting;

/// <summary>Finds keys that translate nothing, and translations whose placeholders or links are broken.</summary>
internal static class TranslationLint
{
    public static IEnumerable<PackageProblem> Check(Phrasebook book, IEnumerable<NodeDescription> nodes)
    {
        var uses = (
            from wordings in nodes.SelectMany(WordingsOf)
            let translator = new Translator(book, wordings)
            from wording in wordings
            from key in wording.Keys
            select (key, wording, translator)).ToLookup(use => use.key, use => (use.translator, use.wording));
        var problems =
            from locale in book.Locales
            from entry in book[locale]
            select uses.Contains(entry.Key)
                ? FindFault(locale, entry.Key, entry.Value, uses[entry.Key])
                : ReportUnknown(entry.Key, entry.Value);
        return book.Problems.Concat(problems.OfType<PackageProblem>());
    }

    private static IEnumerable<List<Wording>> WordingsOf(NodeDescription node) => node.Credentials
        .Select(use => Wordings.OfCredential(DescriptionJson.Write(use)))
        .Prepend(Wordings.OfNode(DescriptionJson.Write(node)));

    private static PackageProblem? ReportUnknown(string key, Phrase phrase) =>
        key.Split('.')[0] is Phrasebook.SharedTexts or Phrasebook.SharedFields ? null : PackageProblem.Error(
            PackageCode.UnknownKey,
            phrase.File,
            $"\"{phrase.Key}\" names no text that the English description has. Check the key and the file's name.");

    /// <summary>Namesakes share a key but not a text, so a translation is sound if it fits one of them.</summary>
    private static PackageProblem? FindFault(
        string locale, string key, Phrase phrase, IEnumerable<(Translator, Wording)> uses)
    {
        PackageProblem? first = null;
        foreach (var (translator, wording) in uses)
        {
            try
            {
                translator.Render(wording, locale, key);
                return null;
            }
            catch (MessageException fault)
            {
                first ??= PackageProblem.Error(fault.Code, phrase.File, $"\"{phrase.Key}\" {fault.Message}");
            }
        }

        return first;
    }
}
