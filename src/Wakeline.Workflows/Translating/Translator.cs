namespace Wakeline.Workflows.Translating;

/// <summary>The language that a description came out in.</summary>
/// <param name="Locale">The most exact locale that any of its texts came from.</param>
/// <param name="TranslatedBy">Who made those texts, if their files say.</param>
internal sealed record Translation(string Locale, string? TranslatedBy);

/// <summary>Translates the texts of one description.</summary>
internal sealed class Translator(Phrasebook book, IReadOnlyList<Wording> wordings)
{
    /// <summary>Changes the texts in place. Each that is missing or broken in a locale falls back by itself.</summary>
    public Translation Apply(Languages languages)
    {
        var locales = languages.Choose(locale => wordings.Any(wording => wording.Keys.Any(book[locale].ContainsKey)));
        var credits = wordings.Select(wording => Apply(wording, locales)?.TranslatedBy).OfType<string>().ToList();
        return new Translation(locales[0], credits.Count > 0 ? string.Join(", ", credits.Distinct()) : null);
    }

    /// <summary>What a locale's phrase of that key makes of a text.</summary>
    /// <exception cref="MessageException">A placeholder or link in it is broken.</exception>
    public string Render(Wording wording, string locale, string key) => Message.Render(
        (key, book[locale][key].Text), wording.English, wording.Values, link => Follow(link, locale, key));

    private Phrase? Apply(Wording wording, IReadOnlyList<string> locales)
    {
        foreach (var locale in locales)
        {
            foreach (var key in wording.Keys.Where(book[locale].ContainsKey))
            {
                try
                {
                    wording.Owner[wording.Field] = Render(wording, locale, key);
                    return book[locale][key];
                }
                catch (MessageException)
                {
                    // The package's check reports it. A reader is better served by the next language.
                }
            }
        }

        return null;
    }

    /// <summary>A link names a key of the same node or credential, or else a full one. It falls back too.</summary>
    private (string Key, string Text)? Follow(string link, string locale, string origin)
    {
        var parts = origin.Split('.');
        string[] keys = [$"{string.Join('.', parts[..(parts[0] == Phrasebook.Credentials ? 2 : 1)])}.{link}", link];
        var translated =
            from each in Languages.Lineage(locale).Append(Languages.English)
            from key in keys
            where book[each].ContainsKey(key)
            select ((string, string)?)(key, book[each][key].Text);
        var original =
            from wording in wordings
            where wording.Keys.Intersect(keys).Any()
            select ((string, string)?)(wording.Keys[0], Message.Quote(wording.English));
        return translated.Concat(original).FirstOrDefault();
    }
}
