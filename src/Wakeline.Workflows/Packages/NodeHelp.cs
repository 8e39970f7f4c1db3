using System.Text;

namespace Wakeline.Workflows.Packages;

/// <summary>A node's <c>help.md</c>, cut into its sections. Each stays Markdown.</summary>
/// <param name="Sections">The texts by section. What comes before the first heading is the description.</param>
/// <param name="OtherHeadings">Headings that name no section. What is under them is added to the details.</param>
internal sealed record NodeHelp(IReadOnlyDictionary<string, string> Sections, IReadOnlyList<string> OtherHeadings)
{
    public const string Description = "description";
    private const string Details = "details";

    public static IReadOnlyList<string> SectionNames { get; } =
        [Description, "inputs", "outputs", Details, "references"];

    public static NodeHelp Parse(string markdown)
    {
        var sections = SectionNames.ToDictionary(name => name, _ => new StringBuilder());
        var (current, others) = (Description, new List<string>());
        string? fence = null;
        foreach (var (index, line) in markdown.Trim().ReplaceLineEndings("\n").Split('\n').Index())
        {
            var start = line.TrimStart();
            if (start is ['`', '`', '`', ..] or ['~', '~', '~', ..])
            {
                fence = fence is null ? start[..3] : fence == start[..3] ? null : fence;
            }
            else if (index == 0 && line is ['#', ' ', ..])
            {
                // The title only repeats the node's name.
                continue;
            }
            else if (fence is null && line is ['#', '#', ' ' or '\t', ..])
            {
                var heading = line.Trim('#', ':', ' ', '\t');
                current = heading.ToLowerInvariant();
                if (sections.ContainsKey(current))
                {
                    continue;
                }

                others.Add(heading);
                current = Details;
            }

            sections[current].Append(line).Append('\n');
        }

        return new(sections.ToDictionary(each => each.Key, each => $"{each.Value}".TrimStart('\n').TrimEnd()), others);
    }
}
