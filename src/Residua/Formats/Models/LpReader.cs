using System.Text;
using Residua.Formats.Text;
using Residua.Modeling.Building;

namespace Residua.Formats.Models;

/// <summary>Reads the CPLEX LP format, as solvers and modelling languages write it, in one pass.</summary>
internal sealed class LpReader
{
    private const string Comparison = "+, -, <=, >= or =";

    private readonly LineReader lines;
    private readonly ModelDraft draft;
    private readonly LpLexer lexer;
    private readonly LpTerms terms;

    private LpReader(LineReader lines, ModelUse use)
    {
        this.lines = lines;
        draft = new ModelDraft(lines, use);
        lexer = new LpLexer(lines, draft);
        terms = new LpTerms(lines, lexer, draft);
    }

    /// <summary>Reads from the current line to the end.</summary>
    public static Model Read(LineReader lines, ModelUse use) => new LpReader(lines, use).Read();

    private Model Read()
    {
        lexer.Next(LpPlace.Between);
        if (lexer.Token != LpToken.Section || lexer.Section > LpSection.Rows)
        {
            throw lexer.Expected("Minimize or Maximize");
        }
        while (lexer is { Token: LpToken.Section, Section: not LpSection.End })
        {
            ReadSection();
        }

        if (lexer.Token == LpToken.EndOfFile)
        {
            draft.Warn("the file has no End line, so it may be cut off");
        }
        else if (lexer.FindToken())
        {
            draft.WarnHere("the text after End is ignored");
            while (lines.MoveNext())
            {
                // Damage to a compressed file may show only at its end.
            }
        }
        FinishColumns();
        return draft.ToModel();
    }

    private void ReadSection()
    {
        LpSection section = lexer.Section;
        (string? unsupported, long line) = (section == LpSection.SemiContinuous ? Unsupported.SemiContinuous : lexer.Holds, lines.Number);
        if (section == LpSection.ExtraRows)
        {
            draft.WarnOfExtraRows();
        }

        lexer.Next(section.IsList() ? LpPlace.MaybeOver : LpPlace.Between);
        if (unsupported is not null && !lexer.EndsSection)
        {
            draft.Omit(unsupported, line);
        }
        draft.Maximize |= section == LpSection.Maximize;
        while (!lexer.EndsSection)
        {
            switch (section)
            {
                case LpSection.Minimize or LpSection.Maximize:
                    ReadObjective();
                    break;
                case LpSection.Rows or LpSection.ExtraRows:
                    ReadRow();
                    break;
                case LpSection.Bounds:
                    ReadBound();
                    break;
                case LpSection.Unsupported:
                    lexer.SkipLine();
                    break;
                default:
                    ReadListed(section);
                    break;
            }
        }
    }

    private void ReadObjective()
    {
        if (lexer.Token == LpToken.Label)
        {
            draft.ObjectiveName = draft.Title(lexer.Text);
            lexer.Next(LpPlace.MaybeOver);
        }
        terms.ReadSum(ModelDraft.Objective, mayEndStatement: true);
        draft.Constant = double.IsFinite(terms.Constant ?? 0)
            ? terms.Constant ?? 0
            : throw new InputException("the constant of the objective is infinite", lines.Name, terms.ConstantLine);
        if (!lexer.EndsSection)
        {
            throw lexer.Expected("+, - or Subject To");
        }
    }

    private void ReadRow()
    {
        int row = draft.AddRow(lexer.Token == LpToken.Label ? draft.RowNames.Intern(lexer.Text) : -1);
        if (lexer is { Token: LpToken.Label, OpensSet: false })
        {
            lexer.Next();

            // MOSEK names a range with two colons.
            if (lexer.Token == LpToken.Colon)
            {
                lexer.Next();
            }
        }
        if (lexer.OpensSet)
        {
            Omit(row, Unsupported.Sos);
            lexer.SkipLine();
            return;
        }

        ReadRelation(row);
        if (lexer.Token == LpToken.Implies)
        {
            Omit(row, Unsupported.Indicators);
            lexer.Next();
            ReadRelation(row);
        }
    }

    private void ReadRelation(int row)
    {
        terms.ReadSum(row, mayEndStatement: false);
        LpToken comparison = ReadComparison(Comparison);
        if (terms is { HasVariables: false, Constant: double left })
        {
            ReadRowAfterNumber(row, left, comparison);
        }
        else if (comparison == LpToken.Equal && lexer.Text is [(byte)'S', (byte)'1' or (byte)'2'])
        {
            // Xpress writes a set as 1 x + 2 y = S1.
            Omit(row, Unsupported.Sos);
            lexer.Next(LpPlace.Between);
        }
        else
        {
            ReadRightSide(comparison);
        }
    }

    private void Omit(int row, string what)
    {
        draft.Omit(what, lines.Number);
        draft.Rows[row].IsOmitted = true;
    }

    /// <summary>
    /// The rest of <c>3 &lt;= x + y &lt;= 8</c>, of <c>3 &lt;= x + y</c>, or of the empty row <c>0 &gt;= -1</c>.
    /// </summary>
    private void ReadRowAfterNumber(int row, double left, LpToken comparison)
    {
        long line = terms.ConstantLine;
        terms.ReadSum(row, mayEndStatement: true);
        if (!terms.HasVariables && !lexer.IsComparison)
        {
            BoundRow(comparison, (terms.Constant ?? throw lexer.Expected("a number or a variable")) - left, terms.ConstantLine);
            return;
        }

        BoundRow(Reversed(comparison), left - MovedConstant(), line);
        if (lexer.IsComparison)
        {
            ReadRightSide(ReadSecondComparison(comparison));
        }
        else if (!lexer.EndsSection && !lexer.StartsLine)
        {
            throw lexer.Expected(Comparison);
        }
    }

    private void ReadRightSide(LpToken comparison)
    {
        double value = terms.ReadNumber("a number as the right side");
        BoundRow(comparison, value - MovedConstant(), lines.Number);
        lexer.Next(LpPlace.Between);
        if (!lexer.StartsLine && lexer.Token is not (LpToken.Label or LpToken.Section or LpToken.Implies))
        {
            throw lines.Error($"{LineReader.Quote(lexer.Text)} follows the right side, which must be one number");
        }
    }

    /// <summary>Bounds the last row. Its last finite bound is its right-hand side.</summary>
    private void BoundRow(LpToken comparison, double value, long line)
    {
        ref DraftRow row = ref draft.Rows[draft.Rows.Count - 1];
        value = Validation.AsBound(value);
        if (double.IsNaN(value) || (double.IsInfinity(value) && comparison != (value > 0 ? LpToken.AtMost : LpToken.AtLeast)))
        {
            throw new InputException("the row has an infinite bound that no point can meet", lines.Name, line);
        }
        if (double.IsFinite(value) || (double.IsInfinity(row.Lower) && double.IsInfinity(row.Upper)))
        {
            row.RhsSide = comparison == LpToken.AtMost ? Side.Upper : Side.Lower;
        }
        row.Lower = comparison == LpToken.AtMost ? row.Lower : value;
        row.Upper = comparison == LpToken.AtLeast ? row.Upper : value;
    }

    private double MovedConstant()
    {
        double constant = terms.Constant ?? 0;
        if (constant != 0 && draft.IsFirst("constant"))
        {
            draft.Warn($"line {terms.ConstantLine}: a constant among the terms of a row is moved to the right side");
        }
        return double.IsFinite(constant)
            ? constant
            : throw new InputException("a constant in the row is infinite", lines.Name, terms.ConstantLine);
    }

    private void ReadBound()
    {
        const string Bound = "a bound such as x <= 4, 1 <= x <= 4 or x free";
        if (lexer.Token == LpToken.Name)
        {
            int column = lexer.Column();
            lexer.Next();
            if (lexer.Token == LpToken.Name && Ascii.EqualsIgnoreCase(lexer.Text, "free"u8))
            {
                draft.SetLower(column, double.NegativeInfinity);
                draft.SetUpper(column, double.PositiveInfinity);
                lexer.Next(LpPlace.Between);
                return;
            }
            ReadBoundValue(column, ReadComparison(Bound));
            return;
        }

        double value = terms.ReadNumber(Bound);
        lexer.Next();
        LpToken comparison = ReadComparison(Bound);
        int bounded = lexer.Column();
        SetBound(bounded, Reversed(comparison), value);
        lexer.Next(LpPlace.Between);
        if (lexer.IsComparison)
        {
            ReadBoundValue(bounded, ReadSecondComparison(comparison));
        }
    }

    private void ReadBoundValue(int column, LpToken comparison)
    {
        SetBound(column, comparison, terms.ReadNumber("a number"));
        lexer.Next(LpPlace.Between);
    }

    private void SetBound(int column, LpToken comparison, double value)
    {
        if (comparison != LpToken.AtMost)
        {
            draft.SetLower(column, value);
        }
        if (comparison != LpToken.AtLeast)
        {
            draft.SetUpper(column, value);
        }
    }

    private void ReadListed(LpSection section)
    {
        ref DraftColumn column = ref draft.Columns[lexer.Column()];
        column.IsSemiContinuous |= section == LpSection.SemiContinuous;
        column.IsInteger |= section != LpSection.SemiContinuous;
        column.IsBinary |= section == LpSection.Binaries;
        column.IsXpressInteger |= section == LpSection.Integers;
        lexer.Next(LpPlace.MaybeOver);

        // Xpress gives the least value other than 0 as in x >= 2.5.
        if (section == LpSection.SemiContinuous && lexer.Token == LpToken.AtLeast)
        {
            lexer.Next();
            terms.ReadNumber("a number");
            lexer.Next(LpPlace.MaybeOver);
        }
    }

    private void FinishColumns()
    {
        draft.WarnOfColumns(CutBinary, "the bounds of a binary are cut to [0, 1]");
        draft.WarnOfColumns(
            (ref column) => column is { HasLower: false, Upper: < 0 },
            "in an LP file a negative upper bound leaves the lower bound at 0, so the bounds cross");
        draft.WarnOfColumns(
            (ref column) => column is { IsXpressInteger: true, IsBinary: false, HasUpper: false },
            "Integers with no upper bound are read as unbounded, as SCIP reads them, but Xpress gives them the bounds [0, 1]; "
            + "list them under Generals or Binaries to say which");
        draft.WarnOfColumns(
            (ref column) => !column.IsInSum && !draft.HasOmissions,
            "named in no row and not in the objective, so a bound or a type has no effect; is the name misspelt?");
    }

    /// <summary>Keeps a binary within [0, 1], and tells whether that changed a finite bound.</summary>
    private static bool CutBinary(ref DraftColumn column)
    {
        if (!column.IsBinary)
        {
            return false;
        }
        bool isCut = column is { Lower: < 0 and > double.NegativeInfinity } or { Upper: > 1 and < double.PositiveInfinity };
        (column.Lower, column.Upper) = (Math.Max(column.Lower, 0), Math.Min(column.Upper, 1));
        return isCut;
    }

    private LpToken ReadComparison(string expected)
    {
        LpToken comparison = lexer.IsComparison ? lexer.Token : throw lexer.Expected(expected);
        lexer.Next();
        return comparison;
    }

    private LpToken ReadSecondComparison(LpToken first) => lexer.Token == first && first != LpToken.Equal
        ? ReadComparison(Comparison)
        : throw lines.Error("the two signs of a range must both be <= or both be >=");

    private static LpToken Reversed(LpToken comparison) =>
        comparison == LpToken.Equal ? comparison : comparison == LpToken.AtMost ? LpToken.AtLeast : LpToken.AtMost;
}
