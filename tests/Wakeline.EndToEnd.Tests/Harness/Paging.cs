namespace Wakeline.EndToEnd.Tests.Harness;

internal static class Paging
{
    /// <summary>The names in a list, fetched one to a page so that every cursor is tried.</summary>
    public static async Task<string> NamesAsync(this Api api, string list)
    {
        var (names, cursor) = (new List<string>(), "");
        while (cursor is not null && names.Count < 20)
        {
            var page = await api.ReadAsync($"{list}&limit=1&cursor={cursor}");
            names.AddRange(page.Data.Select(entry => entry.Text("name")));
            cursor = (string?)page["nextCursor"];
        }

        return string.Join(' ', names);
    }
}
