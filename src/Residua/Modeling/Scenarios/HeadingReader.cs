namespace Residua.Modeling.Scenarios;

/// <summary>Finds the names of a model in headings such as <c>coef:demand*:gas</c>, where a name may hold colons itself.</summary>
internal sealed class HeadingReader(Model model)
{
    private readonly Dictionary<(Spelling, bool IsRow), Dictionary<string, string?>> respelt = [];

    /// <summary>How a name in a heading may differ from the model's.</summary>
    public enum Spelling
    {
        Exact,

        /// <summary>In another letter case, or with its accents stored in another way.</summary>
        Loose,
        Glob,

        /// <summary>With a dot for each colon, bracket and the like, as R names the columns of a data frame.</summary>
        Dotted,
    }

    /// <summary>The parameter of a kind whose heading ends in these names, spelt as the model does.</summary>
    /// <exception cref="InputException">The model has no such names.</exception>
    public (Parameter Parameter, Spelling Spelling) Read(ParameterKind kind, bool isFactor, string names)
    {
        foreach (Spelling spelling in (ReadOnlySpan<Spelling>)[Spelling.Exact, Spelling.Loose, Spelling.Glob])
        {
            switch (Readings(kind, isFactor, names, spelling))
            {
                case [Parameter only]:
                    return (only, spelling);
                case [_, _]:
                    throw new InputException("the colons can be read in two ways; the long form gives row and column a cell each");
            }
        }
        return (Nearest(kind, isFactor, names), Spelling.Exact);
    }

    /// <summary>The one parameter whose heading R would turn into this one, such as <c>rhs.demand.h1.</c>; or null.</summary>
    public Parameter? Undot(string heading)
    {
        for (int dot = heading.IndexOf('.'), words = 1; dot > 0 && words <= 2; dot = heading.IndexOf('.', dot + 1), words++)
        {
            if (ParameterKeywords.Read(heading[..dot].Replace('.', ':')) is var (kind, isFactor))
            {
                return Readings(kind, isFactor, heading[(dot + 1)..], Spelling.Dotted) is [Parameter only] ? only : null;
            }
        }
        return null;
    }

    /// <summary>The one name of the model that a text spells loosely, or null.</summary>
    public string? FindLoosely(string name, bool isRow) => Find(name, isRow, Spelling.Loose);

    private static IEnumerable<int> Places(char mark, string names) =>
        Enumerable.Range(0, Math.Min(names.Length, Scope.LongestName + 1)).Where(place => names[place] == mark);

    private static string Dotted(string name) => string.Concat(name.Select(c => char.IsLetterOrDigit(c) || c == '_' ? c : '.'));

    /// <summary>None, one or two of the ways to read the names. Each colon is tried as the one between row and column.</summary>
    private Parameter[] Readings(ParameterKind kind, bool isFactor, string names, Spelling spelling)
    {
        if (kind != ParameterKind.Coefficient)
        {
            return Find(names, kind.HasRow(), spelling) is { } name ? [new Parameter(kind, name, name, isFactor)] : [];
        }
        return
        [
            .. Places(spelling == Spelling.Dotted ? '.' : ':', names)
                .Select(mark => Find(names[..mark], isRow: true, spelling) is { } row
                    && Find(names[(mark + 1)..], isRow: false, spelling) is { } column ? new Parameter(kind, row, column, isFactor) : null)
                .OfType<Parameter>().Take(2),
        ];
    }

    /// <summary>Gives the reading that fails most nearly, so that its <see cref="Scope"/> names the part at fault.</summary>
    private Parameter Nearest(ParameterKind kind, bool isFactor, string names)
    {
        if (kind != ParameterKind.Coefficient)
        {
            return new Parameter(kind, names.Trim(), names.Trim(), isFactor);
        }

        int[] colons = [.. Places(':', names)];
        int colon = colons.Length == 0 ? throw new InputException("a coefficient needs a row and a column, as in coef:ROW:COLUMN")
            : Array.FindLast(colons, colon => Known(names[..colon], isRow: true) is not null) is > 0 and int afterRow ? afterRow
            : Array.Find(colons, colon => Known(names[(colon + 1)..], isRow: false) is not null) is > 0 and int beforeColumn ? beforeColumn
            : colons[0];
        return new Parameter(kind, Known(names[..colon], isRow: true) ?? names[..colon], names[(colon + 1)..], isFactor);

        string? Known(string name, bool isRow) => Find(name, isRow, Spelling.Glob) ?? Find(name, isRow, Spelling.Loose);
    }

    /// <summary>A name of the model or a glob that matches some; null also where a loose spelling fits two names.</summary>
    private string? Find(string name, bool isRow, Spelling spelling)
    {
        NameIndex index = isRow ? model.Rows : model.Columns;
        if (spelling is Spelling.Exact or Spelling.Glob)
        {
            return index.TryFind(name, out _) ? name
                : index.TryFind(name.Trim(), out _) || (spelling == Spelling.Glob && index.Match(name.Trim()).Length > 0) ? name.Trim()
                : null;
        }

        if (!respelt.TryGetValue((spelling, isRow), out Dictionary<string, string?>? names))
        {
            respelt[(spelling, isRow)] = names = [];
            foreach (string own in isRow ? model.RowNames : model.ColumnNames)
            {
                string key = spelling == Spelling.Dotted ? Dotted(own) : Spellings.Loose(own);
                names[key] = names.ContainsKey(key) ? null : own;
            }
        }
        return names.GetValueOrDefault(spelling == Spelling.Dotted ? name : Spellings.Loose(name.Trim()));
    }
}
