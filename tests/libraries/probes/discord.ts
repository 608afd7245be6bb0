import { each, type Probes } from '../tools/probe.js';

const URLS = ['https://a.test/a', 'attachment://a.png', 'discord://a', 'ftp://a.test', 'a.test/a.png', '/a.png', ''];
const TEXTS = [...URLS, 'ping', 'Ping', 'a b'].map((text) => `'${text}'`);

/** Methods of one builder. A builder that checks only in `toJSON` is first made complete by `prepared`. */
function methods(builder: string, names: string, given: readonly string[] = ['$'], prepared?: string, owner = builder) {
  const callOf = (name: string, text: string) =>
    `new discord.${builder}()${prepared ?? ''}.${name}(${text})${prepared === undefined ? '' : '.toJSON()'}`;
  return each(names, (name) => ({ calls: given.map((text) => callOf(name, text)), values: TEXTS }), `${owner}.`);
}

/** Both ways to pass a list, with each of its counts, and with each value in the members of one item. */
function lists(item: string, ...members: string[]): string[] {
  const forms = [`$[${item}]`, ...members.map((member) => `{ ...${item}, ${member}: $ }`)];
  return forms.flatMap((form) => [form, `[${form}]`]);
}

const [ID, OPTION] = [".setCustomId('a')", ".setLabel('a').setValue('a')"];

export const discord: Probes = {
  setup: `import * as discord from '@discordjs/builders';
    const [pair, option] = [{ name: 'a', value: 'a' }, { label: 'a', value: 'a' }];
    let made = 0;
    const unique = () => ({ label: 'a', value: String(made++) });`,
  entries: {
    ...methods('EmbedBuilder', 'addFields setFields', lists('pair', 'name', 'value')),
    ...methods('EmbedBuilder', 'spliceFields', ['0, 0, { ...pair, name: $ }', '0, 0, { ...pair, value: $ }']),
    ...methods('EmbedBuilder', 'setAuthor', ['{ name: $ }', "{ name: 'a', iconURL: $ }", "{ name: 'a', url: $ }"]),
    ...methods('EmbedBuilder', 'setFooter', ['{ text: $ }', "{ text: 'a', iconURL: $ }"]),
    ...methods('EmbedBuilder', 'setColor setDescription setImage setThumbnail setTitle setURL'),
    ...methods('StringSelectMenuOptionBuilder', 'setLabel setValue setDescription'),
    ...methods('ButtonBuilder', 'setId', ['$'], undefined, 'ComponentBuilder'),
    ...methods('ButtonBuilder', 'setURL setCustomId setLabel'),
    ...methods(
      'UserSelectMenuBuilder',
      'setPlaceholder setMinValues setMaxValues setCustomId',
      ['$'],
      undefined,
      'BaseSelectMenuBuilder',
    ),
    ...methods('ChannelSelectMenuBuilder', 'addDefaultChannels setDefaultChannels', ["$['1']"]),
    ...methods('RoleSelectMenuBuilder', 'addDefaultRoles setDefaultRoles', ["$['1']"]),
    ...methods('UserSelectMenuBuilder', 'addDefaultUsers setDefaultUsers', ["$['1']"]),
    ...methods('MentionableSelectMenuBuilder', 'addDefaultRoles addDefaultUsers', ["$['1']"]),
    ...methods('MentionableSelectMenuBuilder', 'addDefaultValues setDefaultValues', [
      "$[{ id: '1', type: 'user' as never }]",
    ]),
    ...methods('StringSelectMenuBuilder', 'addOptions setOptions', lists('option', 'label', 'value', 'description')),
    ...methods('TextInputBuilder', 'setCustomId setLabel setMinLength setMaxLength setPlaceholder setValue'),
    ...methods('CheckboxBuilder', 'setCustomId', ['$'], ''),
    ...methods('CheckboxGroupOptionBuilder', 'setLabel setValue setDescription', ['$'], OPTION),
    ...methods('RadioGroupOptionBuilder', 'setLabel setValue setDescription', ['$'], OPTION),
    ...methods(
      'CheckboxGroupBuilder',
      'setCustomId setMinValues setMaxValues',
      ['$'],
      `${ID}.setRequired(false).addOptions(Array.from({ length: 10 }, unique))`,
    ),
    ...methods('CheckboxGroupBuilder', 'addOptions setOptions', ['$[unique()]'], ID),
    ...methods('RadioGroupBuilder', 'setCustomId', ['$'], '.addOptions(unique(), unique())'),
    ...methods('RadioGroupBuilder', 'addOptions setOptions', ['$[unique()]'], ID),
    ...methods('FileUploadBuilder', 'setCustomId setMinValues setMaxValues', ['$'], ID),
    ...methods(
      'LabelBuilder',
      'setLabel setDescription',
      ['$'],
      `.setLabel('a').setUserSelectMenuComponent((menu) => menu${ID})`,
    ),
    ...methods('FileBuilder', 'setURL'),
    ...methods('TextDisplayBuilder', 'setContent'),
    ...methods('ContainerBuilder', 'setAccentColor'),
    ...methods('MediaGalleryBuilder', 'addItems', ["$[{ media: { url: 'attachment://a.png' } }]"], ''),
    ...methods(
      'SectionBuilder',
      'addTextDisplayComponents',
      ["$[(text) => text.setContent('a')]"],
      ".setThumbnailAccessory((image) => image.setURL('attachment://a.png'))",
    ),
    ...methods('MediaGalleryItemBuilder', 'setDescription setURL'),
    ...methods('ThumbnailBuilder', 'setDescription setURL'),
    ...methods('ModalBuilder', 'setTitle setCustomId'),
    ...methods('SlashCommandBuilder', 'setName setDescription', ['$'], undefined, 'SharedNameAndDescription'),
    ...methods(
      'SlashCommandBuilder',
      'setNameLocalization setDescriptionLocalization',
      ["'de', $"],
      undefined,
      'SharedNameAndDescription',
    ),
    ...methods('SlashCommandStringOption', 'addChoices setChoices', lists('pair', 'name', 'value')),
    ...methods('SlashCommandStringOption', 'setMaxLength setMinLength'),
    ...methods('SlashCommandIntegerOption', 'setMaxValue setMinValue'),
    ...methods('ContextMenuCommandBuilder', 'setName'),
    ...methods('ContextMenuCommandBuilder', 'setNameLocalization', ["'de', $"]),
  },
};
