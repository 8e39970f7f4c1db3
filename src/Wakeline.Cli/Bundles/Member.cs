using System.Text.Json.Nodes;
using Wakeline.Core.Workflows;
using Wakeline.Workflows.Compiling;
using Wakeline.Workflows.Format;

namespace Wakeline.Cli.Bundles;

/// <summary>One workflow of a bundle.</summary>
internal sealed class Member
{
    public Member(string path, string templateId, Workflow workflow, ManifestEntry? entry)
    {
        (Path, TemplateId, Entry, Json) = (path, templateId, entry, workflow.ToJson());
        Json["id"] = Id = Filled(workflow.Id) ?? Filled(entry?.Id) ?? SafeName.For(templateId);
        Json["name"] = Filled(workflow.Name) ?? Filled(entry?.Name) ?? templateId;
    }

    public string Path { get; }

    /// <summary>What placeholders call it: the manifest's name for it, or else its file's.</summary>
    public string TemplateId { get; }

    public string Id { get; }

    public ManifestEntry? Entry { get; }

    /// <summary>The document to deploy.</summary>
    public JsonObject Json { get; }

    /// <summary>The members that its enabled nodes call.</summary>
    public List<Member> Children { get; } = [];

    /// <summary>Whether a placeholder has been resolved in it.</summary>
    public bool HasPlaceholders { get; private set; }

    /// <summary>How it breaks the bundle's rules. Any of these stops a deployment.</summary>
    public List<Problem> Problems { get; } = [];

    public void Report(string rule, string message, string? node = null) =>
        Problems.Add(Problem.Refusal(rule, message, node));

    /// <summary>Resolves its placeholders, and finds its children.</summary>
    public void Link(ILookup<string, Member> byTemplateId, ILookup<string, Member> byId)
    {
        Resolve(Json["settings"], node: null);

        // A note may well speak of placeholders.
        foreach (var node in Json["nodes"]!.AsArray().Where(node => $"{node!["type"]}" != "n8n-nodes-base.stickyNote"))
        {
            Resolve(node!["parameters"], $"{node["name"]}");
        }

        var called = new Workflow(Json).Nodes.Select(SubWorkflowCalls.IdIn).OfType<string>();
        Children.AddRange(called.Distinct().SelectMany(id => byId[id]));

        void Resolve(JsonNode? value, string? node) => Placeholders.Replace(value, name =>
        {
            var named = byTemplateId[name].Concat(byId[name]).FirstOrDefault()?.Id
                ?? (name == TimerWorkflow.Id ? name : null);
            HasPlaceholders |= named is not null;
            if (named is null)
            {
                Report(BundleRules.References, $"The bundle has no workflow \"{name}\". Add {name}.json to it.", node);
            }

            return named;
        });
    }

    private static string? Filled(string? text) => string.IsNullOrWhiteSpace(text) ? null : text;
}
