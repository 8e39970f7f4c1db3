namespace Wakeline.Core.Input;

/// <summary>n8n's clients may name a project. Ignoring it would make a script for one project act on all.</summary>
internal static class Projects
{
    public const string Id = "projectId";

    /// <summary>A project that is null or blank is none, and passes.</summary>
    public static Fields WithoutProject(this Fields fields) => fields[Id] is { } project && project.Text() != ""
        ? throw project.Invalid("is not implemented: Wakeline has no projects. Leave it out, or use tags.")
        : fields;
}
