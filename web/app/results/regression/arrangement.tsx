// The table of kept models as its author wants it printed: titles over the columns, and rows renamed or hidden.
import type { JSX } from "preact";
import { modelTableRows } from "../../../report/export/model-table.ts";
import type { KeptModels } from "../../calculator/kept-models.ts";
import { DataTable } from "../../ui/data-table.tsx";
import { Checkbox, TextField } from "../../ui/fields.tsx";

export function Arrangement({ kept }: { kept: KeptModels }): JSX.Element {
  const columns = kept.columns.value;
  const { labels = {}, hidden = [] } = kept.rows.value;
  return (
    <div class="arrangement">
      <div class="fields">
        {columns.map(({ title = "" }, place) => (
          <TextField label={`Title of (${place + 1})`} value={title} onChange={(text) => kept.entitle(place, text)} />
        ))}
      </div>
      <DataTable
        label="Rows of the kept models"
        rows={modelTableRows(columns.map((column) => column.figures!))}
        columns={[
          {
            header: "Show",
            cell: ({ name, label }) => (
              <Checkbox label={label} checked={!hidden.includes(name)} onChange={(on) => kept.showRow(name, on)} />
            ),
          },
          {
            header: "Rename",
            cell: ({ name, label }) => (
              <TextField
                label={`Name for ${label}`}
                layout="unlabelled"
                value={Object.hasOwn(labels, name) ? labels[name]! : ""}
                onChange={(text) => kept.renameRow(name, text)}
              />
            ),
          },
        ]}
      />
    </div>
  );
}
